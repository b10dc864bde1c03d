(** The inequalities of a level and of a whole run, when each vertex v has a mass [mu v].

    Statements 7 to 14 take the multiplicities for [mu]. At ε = 0 any rational masses will do, so a fractional
    point is rounded with no blow-up. *)

From Transversal Require Export Level.

Section Masses.
Variables (G : instance) (mu : vertex -> Q) (b epsilon : Q).

Definition exact_degrees : Prop :=
  epsilon == 0 /\ forall v, In v (vertices G) -> 2 * sum mu (neighbours G v) <= b.

Definition paper_degrees : Prop :=
  epsilon == 1 / (8 * b * b) /\ (forall S, count S <= sum mu S) /\
  forall v, In v (vertices G) -> 2 * sum mu (neighbours G v) + 1 <= b.

Definition balanced : Prop :=
  well_formed G /\ 0 < b /\ (forall v, In v (vertices G) -> 0 <= mu v) /\
  (forall U, In U (blocks G) -> sum mu U == b) /\ (exact_degrees \/ paper_degrees).

Definition potential : Q := b * sum (top G) (blocks G) - objective G mu.

Lemma potential_nonneg : balanced -> 0 <= potential.
Proof.
  intros (_ & _ & Mass & Regular & _). enough (objective G mu <= b * sum (top G) (blocks G)) by (unfold potential; lra).
  unfold objective, vertices. rewrite sum_concat, <- sum_scale. apply sum_le. intros U HU.
  rewrite <- (Regular U HU), Qmult_comm, <- sum_scale. apply sum_le. intros v Hv.
  pose proof (top_ge G U v Hv). pose proof (Mass v (in_vertices U v HU Hv)). nra.
Qed.

End Masses.

(** * One level *)

Section Obstruction.
Context {G : instance} {L : level} {mu : vertex -> Q} {b epsilon : Q} (WF : well_formed G) (O : obstructs G L epsilon).

Lemma exact_bounds : 0 < b -> exact_degrees G mu b epsilon -> reach G mu (D L) <= b * k L /\ k L <= count (Y G L).
Proof.
  intros Pos (Eps & Degree). pose proof O as (_ & _ & _ & _ & ND & _ & _ & _ & [(? & _)|(_ & Small & Same)]); [lra|].
  fold (k L) in Small. split.
  - enough (reach G mu (D L) <= (1 # 2) * b * count (D L)) by nra.
    apply (reach_le WF); auto. intros x [Hx%Degree _]%(D_heavy O). lra.
  - pose proof (Y_count WF O) as HY. pose proof (J_count O) as HJ.
    rewrite (sum_eq _ (fun _ => 0)), sum_const in HY; [lra|]. intros y _.
    destruct (hits_cases G (J L) y) as [(x & Hx%count_pos & _)|]; lra.
Qed.

(** An obstruction holds an edge. *)
Lemma paper_b_large : paper_degrees G mu b epsilon -> 3 <= b.
Proof.
  intros (_ & Count & Degree). pose proof (B_blocks O) as I. destruct O as (Some & _ & _ & _ & _ & _ & _ & Dom & _).
  destruct (B L) as [|U Us]; [easy|]. destruct (Dom (hd 1%positive U)) as (x & _ & [A _]%(heaviest_adjacent WF)).
  { apply in_app_iff. left. apply (block_inhabited (heaviest_well_formed WF)), I. now left. }
  pose proof (Degree _ (adjacent_vertex _ _ (adjacent_sym WF _ _ A))).
  pose proof (Qle_trans _ _ _ (count_pos _ _ A) (Count _)). lra.
Qed.

Lemma paper_bounds : paper_degrees G mu b epsilon ->
  reach G mu (D L) < (b - 1) * (1 + 1 / (16 * b * b)) * k L /\ (1 - 1 / (16 * b)) * k L < count (Y G L).
Proof.
  intros P. pose proof (paper_b_large P) as Large. destruct P as (Eps & Count & Degree).
  assert (E1 : 1 / (16 * b * b) == (1 # 2) * epsilon) by (rewrite Eps; field; lra).
  assert (E2 : 1 / (16 * b) == (1 # 2) * b * epsilon) by (rewrite Eps; field; lra).
  assert (0 < epsilon) by (rewrite Eps; apply Qlt_shift_div_l; nra).
  pose proof O as (_ & _ & _ & _ & ND & _ & _ & _ & [(_ & Small & Few)|(? & _)]); [|lra].
  fold (k L) in Small, Few. rewrite E1, E2. split.
  - enough (reach G mu (D L) <= (1 # 2) * (b - 1) * count (D L)) by nra.
    apply (reach_le WF); auto. intros x [Hx%Degree _]%(D_heavy O). lra.
  - pose proof (Y_count WF O) as HY. pose proof (J_count O) as HJ.
    rewrite (hits_sym WF) in HY by (apply (leaves_PIT WF O) || now apply NoDup_filter).
    enough (sum (hits G (leaves L)) (J L) <= (1 # 2) * b * count (J L)) by nra.
    rewrite <- sum_const. apply sum_le. intros x [[Hx%Degree _]%(D_heavy O) _]%In_minus.
    enough (hits G (leaves L) x <= sum mu (neighbours G x)) by lra.
    eapply Qle_trans; [|apply Count]. apply count_incl; [apply NoDup_filter, (neighbours_NoDup WF)|apply incl_filter].
Qed.

(** What both values of ε come to. *)
Lemma reach_small : balanced G mu b epsilon -> reach G mu (D L) <= b * k L /\ reach G mu (D L) <= b * count (Y G L).
Proof.
  intros (_ & Pos & _ & _ & [[]%exact_bounds|P]); [nra|easy|].
  pose proof (paper_b_large P). pose proof (k_nonneg O). destruct (paper_bounds P) as [Drop Many].
  set (e := 1 / (16 * b * b)) in *.
  assert (E1 : b * b * e == 1 # 16) by (unfold e; field; lra).
  assert (E2 : 1 / (16 * b) == b * e) by (unfold e; field; lra). rewrite E2 in Many.
  assert (0 < e) by (apply Qlt_shift_div_l; nra). assert (b * e <= 1 # 16) by nra.
  assert (Factor : (b - 1) * (1 + e) <= b * (1 - b * e)) by lra.
  apply (Qmult_le_compat_r _ _ (k L)) in Factor; auto. split; nra.
Qed.

End Obstruction.

Section Level.
Context {G : instance} {L : level} {mu : vertex -> Q} {b epsilon : Q}.
Context (Balanced : balanced G mu b epsilon) (V : valid_level G L epsilon).

Lemma potential_falls : potential (lowered G L) mu b <= potential G mu b - t L * b.
Proof.
  pose proof Balanced as (WF & Pos & _). pose proof V as (O & _ & One & _).
  destruct (reach_small WF O Balanced) as [Drop _].
  pose proof (tops_fall WF V). pose proof (lowered_objective G L mu).
  unfold potential. change (blocks (lowered G L)) with (blocks G). nra.
Qed.

Lemma level_bound M M' : IT G M -> objective (lowered G L) mu <= b * weight (lowered G L) M -> swaps G L M M' ->
  IT G M' /\ objective G mu <= b * weight G M'.
Proof.
  intros HM Before Swaps. pose proof Balanced as (WF & Pos & _). pose proof V as (O & _ & One & _).
  destruct (swaps_gain WF V M M' Swaps HM) as [HM' Gain]. split; auto.
  destruct (reach_small WF O Balanced) as [_ Drop].
  assert (count (Y G L) <= sum (hits G (D L)) M').
  { apply (finished_hits WF O); [apply HM'|now apply (swaps_finished M)]. }
  assert (reach G mu (D L) <= b * sum (hits G (D L)) M') by nra.
  pose proof (lowered_objective G L mu). pose proof (lowered_weight G L M'). nra.
Qed.

End Level.

(** * A whole run *)

Lemma returns_bound {mu b epsilon G n M} : returns epsilon G n M -> balanced G mu b epsilon ->
  IT G M /\ objective G mu <= b * weight G M /\ inject_Z (Z.of_nat n) * b <= potential G mu b.
Proof.
  induction 1 as [G M HM|G L n M M' V _ IH Swaps]; intros Balanced.
  - apply (heaviest_IT (proj1 Balanced)) in HM as [HM ->]. apply potential_nonneg in Balanced.
    split; auto. unfold potential in *. change (inject_Z _) with 0. lra.
  - destruct (IH Balanced) as (HM & Before & Levels).
    destruct (level_bound Balanced V M M' HM Before Swaps). do 2 (split; [easy|]).
    pose proof (potential_falls Balanced V). destruct V as (_ & _ & One & _), Balanced as (_ & Pos & _).
    rewrite inject_succ. nra.
Qed.

Lemma unit_level G L epsilon :
  well_formed G -> integer_weights G -> obstructs G L epsilon -> t L == 1 -> valid_level G L epsilon.
Proof.
  intros WF Int O One. split; auto. split; [now exists 1%Z|split; [lra|]]. intros v H.
  pose proof (undominated_light WF O v H) as Light. destruct H as [Hv _], (home_spec WF v Hv) as [HU _].
  destruct (top_attained WF _ HU) as (u & Hu & E). rewrite <- E in *.
  apply integer_gap in Light; eauto using in_vertices. lra.
Qed.

Lemma returns_exists {mu b epsilon G} :
  balanced G mu b epsilon -> integer_weights G -> exists n M, returns epsilon G n M.
Proof.
  intros Balanced. assert (Pos : 0 < b) by apply Balanced.
  assert (Eps : 0 <= epsilon).
  { destruct Balanced as (_ & _ & _ & _ & [(-> & _)|(-> & _)]); [easy|apply Qle_shift_div_l; nra]. }
  destruct (Qarchimedean (potential G mu b / b)) as [p Fuel]. fold (inject_Z (Zpos p)) in Fuel.
  apply (Qmult_lt_r _ _ b Pos) in Fuel. rewrite Qmult_comm, Qmult_div_r, <- positive_nat_Z in Fuel by lra.
  revert G Balanced Fuel. induction (Pos.to_nat p) as [|n IH]; intros G Balanced Fuel Int.
  { apply potential_nonneg in Balanced. change (inject_Z _) with 0 in Fuel. lra. }
  pose proof (proj1 Balanced) as WF.
  destruct (theorem_3 (heaviest_well_formed WF) _ Eps) as [(M & HM)|(Us & S & Us0 & X & Z & O)]; [eauto using returns|].
  set (L := Build_level Us S Us0 X Z 1). assert (V : valid_level G L epsilon) by now apply unit_level.
  destruct (IH (lowered G L) Balanced) as (n' & M & Run); [|now apply (lowered_integer _ _ epsilon)|].
  - pose proof (potential_falls Balanced V) as Fall. change (t L) with 1 in Fall. rewrite inject_succ in Fuel. lra.
  - destruct (swaps_end WF (proj1 V) M). eauto using returns.
Qed.
