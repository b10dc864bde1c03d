(** Statements 7 and 9 to 14: Bounds.v with the multiplicities for masses. *)

From Transversal Require Export Bounds.

Lemma paper_setting_degrees {G b epsilon} : paper_setting G b epsilon -> paper_degrees G (copies G) b epsilon.
Proof.
  intros (WF & Regular & Above & Eps). repeat split; auto.
  - intros S. rewrite count_sum. apply sum_le. auto using copies_ge.
  - intros v Hv. pose proof (degree_le v Hv) as Degree. apply integer_gap; [| |unfold degree, size in *; lra].
    + apply integer_mult; [apply (integer_inject 2)|apply size_integer].
    + apply (integer_eq (size G (home G v))); [now apply Regular, home_spec|apply size_integer].
Qed.

Lemma threshold_setting_degrees {G b epsilon} : threshold_setting G b epsilon -> exact_degrees G (copies G) b epsilon.
Proof. intros (_ & _ & _ & Above & Eps). split; auto. intros v H%degree_le. unfold degree, size in H. lra. Qed.

Lemma setting_balanced {G b epsilon} : setting G b epsilon -> balanced G (copies G) b epsilon.
Proof.
  pose proof (max_degree_nonneg G). intros [S|S]; pose proof S as (WF & Regular & Pos & _);
    (split; [easy|split; [lra|]]); auto 6 using copies_nonneg, paper_setting_degrees, threshold_setting_degrees.
Qed.

Lemma Qle_div_iff x y b : 0 < b -> x / b <= y <-> x <= b * y.
Proof. intros Pos. rewrite <- (Qmult_le_l _ _ b Pos), Qmult_div_r by lra. reflexivity. Qed.

Section Statements.
Variables (G : instance) (b epsilon : Q) (L : level).

Theorem length_bounded : setting G b epsilon -> obstructs G L epsilon -> exists v, undominated G L v.
Proof.
  intros Balanced%setting_balanced O. pose proof Balanced as (WF & Pos & _ & Regular & _).
  destruct (B_whole O) as (Us & ND & I & Count & HB).
  destruct (some_or_none (fun v => Qeq_bool (hits G (D L) v) 0) (concat Us))
    as [(v & (U & HU & Hv)%in_concat & Zero%Qeq_bool_iff)|None].
  { exists v. unfold undominated. rewrite (home_eq WF U); auto using (in_vertices U). }
  assert (Low : sum (size G) Us <= reach G (copies G) (D L)).
  { apply reach_ge; auto. intros v H%None%Qeq_bool_neq. now destruct (hits_cases G (D L) v). }
  rewrite (sum_eq _ (fun _ => b)), sum_const, Count in Low by (intros; now apply Regular, I).
  destruct (reach_small WF O Balanced). lra.
Qed.

Theorem proposition_9 : paper_setting G b epsilon -> valid_level G L epsilon ->
  total G - total (lowered G L) < t L * ((b - 1) * (1 + 1 / (16 * b * b)) * k L).
Proof.
  intros S (O & _ & One & _). rewrite (lowered_objective G L (copies G)). apply Qmult_lt_l; [lra|].
  apply (paper_bounds (proj1 S) O), paper_setting_degrees, S.
Qed.

Theorem proposition_9_exact : threshold_setting G b epsilon -> valid_level G L epsilon ->
  total G - total (lowered G L) <= t L * (b * k L).
Proof.
  intros S (O & _ & One & _). rewrite (lowered_objective G L (copies G)). apply Qmult_le_l; [lra|].
  apply (reach_small (proj1 S) O), setting_balanced. now right.
Qed.

Theorem lemma_10 : setting G b epsilon -> valid_level G L epsilon ->
  0 <= Phi (lowered G L) b /\ Phi (lowered G L) b <= Phi G b - t L * b.
Proof.
  intros Balanced%setting_balanced V.
  split; [exact (potential_nonneg (lowered G L) _ _ _ Balanced)|exact (potential_falls Balanced V)].
Qed.

Theorem lemma_10_swaps : well_formed G -> valid_level G L epsilon ->
  well_founded (fun M' M => exists v, free G L M v /\ M' = swap_in G v M).
Proof.
  intros WF V. apply (well_founded_lt_compat _ (fun M => length (minus (Y G L) M))).
  intros ? M (v & Free & ->). now apply (swap_progress WF (proj1 V)).
Qed.

Theorem lemma_11 M v : well_formed G -> valid_level G L epsilon -> IT G M -> free G L M v -> IT G (swap_in G v M).
Proof. intros WF V. apply (swap_IT WF (proj1 V)). Qed.

Theorem proposition_12 M v : well_formed G -> valid_level G L epsilon -> IT G M -> free G L M v ->
  weight (lowered G L) M <= weight (lowered G L) (swap_in G v M).
Proof. intros WF V. apply (swap_gain WF V). Qed.

Theorem proposition_13 M : paper_setting G b epsilon -> valid_level G L epsilon ->
  IT G M -> (forall v, ~ free G L M v) -> (1 - 1 / (16 * b)) * k L < sum (hits G (D L)) M.
Proof.
  intros S [O _] ((N & _) & _) Finished. eapply Qlt_le_trans; [|now apply (finished_hits (proj1 S) O)].
  apply (paper_bounds (proj1 S) O (paper_setting_degrees S)).
Qed.

Theorem proposition_13_exact M : threshold_setting G b epsilon -> valid_level G L epsilon ->
  IT G M -> (forall v, ~ free G L M v) -> k L <= sum (hits G (D L)) M.
Proof.
  intros S [O _] ((N & _) & _) Finished. eapply Qle_trans; [|now apply (finished_hits (proj1 S) O)].
  pose proof S as (WF & _ & Pos & _). apply (exact_bounds WF O Pos (threshold_setting_degrees S)).
Qed.

Theorem lemma_14 M M' : setting G b epsilon -> valid_level G L epsilon ->
  IT G M -> total (lowered G L) / b <= weight (lowered G L) M -> swaps G L M M' ->
  IT G M' /\ total G / b <= weight G M'.
Proof.
  intros Balanced%setting_balanced V. rewrite !Qle_div_iff by apply Balanced. apply (level_bound Balanced V).
Qed.

Theorem theorem_7 n M : setting G b epsilon -> returns epsilon G n M ->
  IT G M /\ total G / b <= weight G M /\ inject_Z (Z.of_nat n) * b <= Phi G b.
Proof.
  intros Balanced%setting_balanced Run. rewrite Qle_div_iff by apply Balanced. exact (returns_bound Run Balanced).
Qed.

Theorem theorem_7_returns : setting G b epsilon -> integer_weights G -> exists n M, returns epsilon G n M.
Proof. intros Balanced%setting_balanced. exact (returns_exists Balanced). Qed.

(** The next call has the same hypotheses. *)
Theorem theorem_7_recurs : setting G b epsilon -> integer_weights G -> valid_level G L epsilon ->
  setting (lowered G L) b epsilon /\ integer_weights (lowered G L).
Proof. intros S Int V. split; [exact S|now apply (lowered_integer _ _ epsilon)]. Qed.

End Statements.
