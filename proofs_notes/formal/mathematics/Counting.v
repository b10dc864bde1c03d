(** Counting the edges that leave a set D, and Theorem 1. *)

From Transversal Require Export Constellations.

Section Counting.
Context {G : instance} (WF : well_formed G).

(** * Sizes and degrees *)

Lemma copies_ge v : 1 <= copies G v.
Proof. unfold copies. rewrite <- (Zle_Qle 1). lia. Qed.

Lemma copies_nonneg v : 0 <= copies G v.
Proof. pose proof (copies_ge v). lra. Qed.

Lemma size_nonneg S : 0 <= size G S.
Proof. apply sum_nonneg. auto using copies_nonneg. Qed.

Lemma size_integer S : integer (size G S).
Proof. apply integer_sum. intros. apply integer_inject. Qed.

Lemma block_size U : In U (blocks G) -> 1 <= size G U.
Proof.
  intros H%(block_inhabited WF)%count_pos. rewrite count_sum in H.
  apply (Qle_trans _ _ _ H), sum_le. auto using copies_ge.
Qed.

Lemma degree_le v : In v (vertices G) -> degree G v <= max_degree G.
Proof. intros. apply max_ge. right. now apply in_map. Qed.

Lemma max_degree_nonneg : 0 <= max_degree G.
Proof. apply max_ge. now left. Qed.

(** * Neighbours in D *)

Lemma hits_nonneg D v : 0 <= hits G D v.
Proof. apply count_nonneg. Qed.

Lemma hits_pos D v x : In x D -> adjacent G x v -> 1 <= hits G D v.
Proof. intros. apply (count_pos x). now apply In_inter. Qed.

Lemma hits_cases D v : (exists x, In x D /\ adjacent G x v) \/ hits G D v == 0.
Proof.
  unfold hits. destruct (inter (neighbours G v) D) as [|x S] eqn:E; [now right|left].
  exists x. apply and_comm, In_inter. rewrite E. now left.
Qed.

Lemma hits_le D D' v : (forall x, In x D -> adjacent G x v -> In x D') -> hits G D v <= hits G D' v.
Proof.
  intros H. apply count_incl; [apply NoDup_filter, (neighbours_NoDup WF)|].
  intros x. rewrite !In_inter. intuition.
Qed.

Lemma double_count f S D : NoDup S -> NoDup D ->
  sum (fun v => f v * hits G D v) S == sum (fun x => sum f (inter (neighbours G x) S)) D.
Proof.
  intros NS ND. pose proof (neighbours_NoDup WF) as NN.
  transitivity (sum (fun v => sum (fun x => f v * one_if (mem x (neighbours G v))) D) S).
  { apply sum_eq. intros v _. unfold hits. now rewrite <- sum_inter, sum_const. }
  rewrite sum_swap. apply sum_eq. intros x _. rewrite sum_inter by easy. apply sum_eq. intros v _.
  replace (mem x (neighbours G v)) with (mem v (neighbours G x)); [easy|].
  apply eq_true_iff_eq. rewrite !mem_In. split; apply (adjacent_sym WF).
Qed.

Lemma hits_sym S D : NoDup S -> NoDup D -> sum (hits G D) S == sum (hits G S) D.
Proof.
  intros NS ND. pose proof (double_count (fun _ => 1) S D NS ND) as H.
  rewrite (sum_scale 1), Qmult_1_l in H. rewrite H. apply sum_eq. intros. symmetry. apply count_sum.
Qed.

(** The mass that the edges out of D reach, when each vertex v has the mass [mu v]. *)
Definition reach (mu : vertex -> Q) (D : list vertex) : Q := sum (fun v => mu v * hits G D v) (vertices G).

Lemma reach_le mu d D :
  NoDup D -> (forall x, In x D -> sum mu (neighbours G x) <= d) -> reach mu D <= d * count D.
Proof.
  intros ND H. unfold reach. rewrite double_count, <- sum_const by (easy || apply WF).
  apply sum_le. intros x Hx. apply (Qle_trans _ (sum mu (neighbours G x))); auto.
  apply Qle_lteq. right. apply sum_perm, NoDup_Permutation; [apply NoDup_filter|..]; try apply (neighbours_NoDup WF).
  intros v. rewrite In_inter. pose proof (@adjacent_vertex G v x). tauto.
Qed.

Lemma reach_ge D Us : NoDup Us -> incl Us (blocks G) -> dominates G D (concat Us) ->
  sum (size G) Us <= reach (copies G) D.
Proof.
  intros ND I Dom. unfold reach, vertices. rewrite sum_concat. eapply Qle_trans; [|apply (sum_incl _ Us); auto].
  - apply sum_le. intros U HU. apply sum_le. intros v Hv.
    destruct (Dom v) as (x & Hx & A); [apply in_concat; eauto|].
    pose proof (hits_pos D v x Hx A). pose proof (copies_ge v). nra.
  - intros. apply sum_nonneg. auto using Qmult_le_0_compat, copies_nonneg, hits_nonneg.
Qed.

End Counting.

Arguments copies_ge : clear implicits.
Arguments size_nonneg : clear implicits.
Arguments max_degree_nonneg : clear implicits.
Arguments hits_nonneg : clear implicits.
Arguments hits_cases : clear implicits.
Arguments reach : clear implicits.

(** D would have to reach 2Δ|B| copies along at most 2Δ(|B| − 1) edges. *)
Theorem theorem_1 G : well_formed G -> blocks_at_least G (2 * max_degree G) -> exists M, IT G M.
Proof.
  intros WF Large. destruct (theorem_3 WF 0) as [|(Us & D & Us0 & X & Z & O)]; try easy.
  destruct O as (Some & NB & I0 & (_ & I & _) & ND & ID & _ & Dom & [(Zero & _)|(_ & Small & _)]); [easy|exfalso].
  apply (incl_tran I0) in I. pose proof (reach_ge D Us NB I Dom) as Low.
  assert (High : reach G (copies G) D <= max_degree G * count D).
  { apply reach_le; auto. intros x Hx%ID. now apply degree_le. }
  assert (2 * max_degree G * count Us <= sum (size G) Us) by (rewrite <- sum_const; apply sum_le; auto).
  assert (count Us <= sum (size G) Us) by (rewrite count_sum; apply sum_le; auto using block_size).
  assert (1 <= count Us) by (destruct Us as [|U]; [easy|apply (count_pos U); now left]).
  pose proof (max_degree_nonneg G). assert (max_degree G == 0) by nra. nra.
Qed.
