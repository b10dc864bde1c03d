(** Theorems 2, 20 and 23 and Corollaries 24 and 25 as statements of existence. *)

From Transversal Require Export FindWeightIT.

(** Clear the weights' denominators, and run FindWeightIT at ε = 0 with γ for masses and b = 1. *)
Theorem theorem_20 G delta gamma : well_formed G -> delta <= 1 # 2 -> feasible G false delta gamma ->
  exists M, IT G M /\ objective G gamma <= weight G M.
Proof.
  intros WF Half [Load Regular]. destruct (common_denominator (w G) (vertices G)) as (c & Pos & _ & Int).
  set (G' := with_weights G (fun v => c * w G v)).
  assert (Balanced : balanced G' gamma 1 0).
  { split; [exact WF|]. repeat split; [apply Load; easy|exact Regular|]. left. split; [easy|].
    intros v [_ H]%Load. change (neighbours G' v) with (neighbours G v). lra. }
  destruct (returns_exists Balanced Int) as (n & M & Run), (returns_bound Run Balanced) as (HM & Bound & _).
  exists M. split; [exact HM|]. apply (Qmult_le_l _ _ c Pos).
  unfold objective, weight in *. rewrite <- !sum_scale. rewrite Qmult_1_l in Bound.
  erewrite sum_eq; [exact Bound|]. intros. simpl. ring.
Qed.

Section Uniform.
Context {G : instance} (WF : well_formed G).

(** Each block spreads a total of 1 evenly over its copies. *)
Definition uniform (v : vertex) : Q := copies G v / size G (home G v).

Lemma uniform_block f U : In U (blocks G) ->
  sum (fun v => uniform v * f v) U == sum (fun v => copies G v * f v) U / size G U.
Proof.
  intros HU. unfold Qdiv. rewrite Qmult_comm, <- sum_scale. apply sum_eq. intros v Hv.
  unfold uniform, Qdiv. rewrite (home_eq WF U) by easy. ring.
Qed.

Lemma uniform_range b v : blocks_at_least G b -> In v (vertices G) -> 0 <= uniform v /\ b * uniform v <= copies G v.
Proof.
  intros Large [HU _]%(home_spec WF). pose proof (block_size WF _ HU). apply Large in HU. pose proof (copies_ge G v).
  assert (size G (home G v) * uniform v == copies G v) by (apply Qmult_div_r; lra).
  assert (0 <= uniform v) by nra. nra.
Qed.

Lemma uniform_le b S : blocks_at_least G b -> incl S (vertices G) -> b * sum uniform S <= size G S.
Proof. intros Large I. rewrite <- sum_scale. apply sum_le. intros. apply uniform_range; auto. Qed.

(** Blocks are not empty, so there is room even if Δ = 0. *)
Lemma room : blocks_at_least G (2 * max_degree G) ->
  exists b, blocks_at_least G b /\ 2 * max_degree G <= b /\ 0 < b.
Proof.
  intros Large. destruct (Qlt_le_dec 0 (max_degree G)); [exists (2 * max_degree G)|exists 1];
    (split; [assumption || exact (block_size WF)|lra]).
Qed.

Lemma uniform_feasible : blocks_at_least G (2 * max_degree G) -> feasible G false (1 # 2) uniform.
Proof.
  intros (b & Large & Above & Pos)%room. split.
  - intros v Hv. split; [now apply (uniform_range b)|].
    pose proof (uniform_le b (neighbours G v) Large (incl_filter _ _)). apply degree_le in Hv. unfold degree in Hv. nra.
  - intros U HU. pose proof (block_size WF U HU).
    rewrite (sum_eq _ (fun v => / size G U * copies G v)), sum_scale; [fold (size G U); field; lra|].
    intros v Hv. unfold uniform. rewrite (home_eq WF U) by easy. apply Qmult_comm.
Qed.

Theorem theorem_2_unequal : blocks_at_least G (2 * max_degree G) -> exists M, claim G Weighted (Found M).
Proof.
  intros F%uniform_feasible. destruct (theorem_20 G _ _ WF (Qle_refl _) F) as (M & HM & Bound).
  exists M. split; auto. unfold objective, vertices in Bound. rewrite sum_concat in Bound.
  now rewrite (sum_eq _ _ _ (uniform_block (w G))) in Bound.
Qed.

Theorem theorem_2 b : regular G b -> 2 * max_degree G <= b -> exists M, IT G M /\ total G / b <= weight G M.
Proof.
  intros Regular Above. destruct theorem_2_unequal as (M & HM & Bound); [now intros U ->%Regular|].
  exists M. split; auto. enough (total G / b == mean_bound G) as -> by easy.
  unfold total, vertices, mean_bound, Qdiv. rewrite sum_concat, Qmult_comm, <- sum_scale.
  apply sum_eq. intros U ->%Regular. ring.
Qed.

End Uniform.

Arguments uniform : clear implicits.

(** Give S the weight −1. The uniform point weighs more than −1, and needs no trimming of the blocks. *)
Theorem theorem_23 G b S : well_formed G -> blocks_at_least G b -> 2 * max_degree G <= b -> size G S < b ->
  exists M, claim G (It S None) (Found M).
Proof.
  intros WF Large Above Few. set (G' := with_weights G (fun v => -1 * one_if (mem v S))).
  destruct (theorem_20 G' (1 # 2) (uniform G) WF (Qle_refl _)) as (M & HM & Bound).
  { apply (uniform_feasible WF). intros U H%Large. lra. }
  exists M. split; [exact HM|split; [|easy]]. intros v HS Hv.
  set (S' := inter (vertices G) S).
  assert (objective G' (uniform G) == -1 * sum (uniform G) S').
  { unfold S', inter. rewrite sum_filter, <- sum_scale. apply sum_eq. intros. simpl. ring. }
  assert (weight G' M == -1 * count (inter M S)) by (unfold inter; rewrite count_filter; apply sum_scale).
  assert (1 <= count (inter M S)) by now apply (count_pos v), In_inter.
  assert (size G S' <= size G S).
  { apply sum_incl; [apply NoDup_filter, WF|now intros u []%In_inter|auto using copies_nonneg]. }
  pose proof (uniform_le WF b S' Large (incl_filter _ _)). pose proof (size_nonneg G S). nra.
Qed.

(** Avoid the neighbours in all of G, then swap the wanted vertex in. *)
Theorem corollary_24 G b v1 v2 : well_formed G -> blocks_at_least G b -> 2 * max_degree G < b ->
  same_block G v1 v2 = true -> exists M1 M2, claim G (Pair v1 v2) (FoundTwo M1 M2).
Proof.
  intros WF Large Above (U & HU & [H1%mem_In H2%mem_In]%andb_true_iff)%existsb_exists.
  pose proof (in_vertices U v1 HU H1) as V1. pose proof (in_vertices U v2 HU H2) as V2.
  destruct (theorem_23 G b (neighbours G v1 ++ neighbours G v2)) as (M & HM & Avoid & _); auto; [lra|..].
  { apply degree_le in V1, V2. unfold degree, size in *. rewrite sum_app. lra. }
  exists (swap_in G v1 M), (swap_in G v2 M). split; [|split; [|split; [|split]]]; try now left.
  1, 2: apply swap_in_IT; auto; intros u Hu A; apply (Avoid u); auto with datatypes.
  intros u. unfold swap_in. rewrite !(home_eq WF U) by easy. fold (minus M U). simpl. rewrite In_minus.
  intuition congruence.
Qed.

Theorem corollary_25 G v : well_formed G -> blocks_at_least G (2 * max_degree G) -> In v (vertices G) ->
  exists M, claim G (It [] (Some v)) (Found M).
Proof.
  intros WF (b & Large & Above & Pos)%(room WF) Hv.
  destruct (theorem_23 G b (neighbours G v)) as (M & HM & Avoid & _); auto.
  { apply degree_le in Hv. unfold degree in Hv. lra. }
  exists (swap_in G v M). split; [|split; [easy|intros ? [= <-]; now left]].
  apply swap_in_IT; auto. intros u Hu A. now apply (Avoid u).
Qed.
