(** What holds in any level of FindWeightIT, whatever b and ε are. *)

From Transversal Require Export Counting.

(** * The heaviest vertices *)

Section Heaviest.
Context {G : instance} (WF : well_formed G).

Lemma top_ge U v : In v U -> w G v <= top G U.
Proof. intros. apply max_ge. right. now apply in_map. Qed.

Lemma top_attained U : In U (blocks G) -> exists v, In v U /\ w G v = top G U.
Proof.
  intros H%(block_inhabited WF).
  destruct (max_attained (w G (hd 1%positive U)) (map (w G) U)) as [E|(v & E & Hv)%in_map_iff]; eauto.
Qed.

Lemma heavy_meets U : In U (blocks G) -> exists v, In v U /\ heavy G v = true.
Proof.
  intros HU. destruct (top_attained U HU) as (v & Hv & E). exists v. split; auto.
  apply Qeq_bool_iff. now rewrite (home_eq WF U), E.
Qed.

Lemma heaviest_well_formed : well_formed (heaviest G).
Proof. apply (induced_well_formed WF), heavy_meets. Qed.

Lemma heaviest_vertex v : In v (vertices (heaviest G)) <-> In v (vertices G) /\ heavy G v = true.
Proof. unfold heaviest. now rewrite induced_vertices, filter_In. Qed.

Lemma heaviest_adjacent u v : adjacent (heaviest G) u v <-> adjacent G u v /\ heavy G u = true /\ heavy G v = true.
Proof. apply (induced_adjacent WF), heavy_meets. Qed.

Lemma heaviest_IT M : IT (heaviest G) M -> IT G M /\ weight G M == sum (top G) (blocks G).
Proof.
  intros H. apply (induced_IT WF _ heavy_meets) in H as HM. split; auto.
  apply (IT_iff WF) in HM as (_ & _ & P). rewrite <- (sum_perm _ _ _ P), sum_map.
  apply sum_eq. intros v Hv. apply Qeq_bool_iff, heaviest_vertex. destruct H as ((_ & I & _) & _). auto.
Qed.

End Heaviest.

Arguments top_ge : clear implicits.

(** * The obstruction, read in G *)

Section Obstruction.
Context {G : instance} {L : level} {epsilon : Q} (WF : well_formed G) (O : obstructs G L epsilon).

Lemma k_nonneg : 0 <= k L.
Proof.
  destruct O as [Some _]. unfold k. destruct (B L) as [|U Us]; [easy|].
  rewrite count_cons. pose proof (count_nonneg Us). lra.
Qed.

Lemma D_NoDup : NoDup (D L).
Proof. apply O. Qed.

Lemma D_heavy x : In x (D L) -> In x (vertices G) /\ heavy G x = true.
Proof. destruct O as (_ & _ & _ & _ & _ & I & _). now intros H%I%heaviest_vertex. Qed.

Lemma K_in_D : incl (centres L ++ leaves L) (D L).
Proof. apply O. Qed.

Lemma leaves_PIT : PIT G (leaves L).
Proof. apply (induced_PIT WF _ (heavy_meets WF)), O. Qed.

Lemma B_blocks : incl (B L) (blocks (heaviest G)).
Proof. destruct O as (_ & _ & I & (_ & I0 & _) & _). eauto using incl_tran. Qed.

(** The blocks of G whose heaviest vertices make up B. *)
Lemma B_whole : exists Us, NoDup Us /\ incl Us (blocks G) /\ count Us == k L + 1 /\
  forall U, In U Us -> In (filter (heavy G) U) (B L).
Proof.
  destruct (incl_map_inv _ _ _ B_blocks) as (Us & E & I), O as (_ & ND & _). exists Us. unfold k.
  rewrite E in *. rewrite count_map. repeat split; eauto using NoDup_map_inv, in_map. unfold block. ring.
Qed.

Lemma undominated_light v : undominated G L v -> w G v < top G (home G v).
Proof.
  intros ([_ Hv]%(home_spec WF) & HB & Zero). destruct (Qle_lt_or_eq _ _ (top_ge G _ _ Hv)) as [|E]; auto.
  destruct O as (_ & _ & _ & _ & _ & _ & _ & Dom & _), (Dom v) as (x & Hx & [A _]%(heaviest_adjacent WF)).
  - apply in_concat. eexists. split; [exact HB|]. apply filter_In. now rewrite <- Qeq_bool_iff in E.
  - pose proof (hits_pos _ _ _ Hx A). lra.
Qed.

Lemma In_Y v : In v (Y G L) <-> In v (leaves L) /\ In v (concat (B L)) /\ hits G (D L) v == 1.
Proof. unfold Y. now rewrite filter_In, andb_true_iff, mem_In, Qeq_bool_iff. Qed.

Lemma Y_in_D v : In v (Y G L) -> In v (D L).
Proof. intros [H _]%In_Y. apply K_in_D. auto with datatypes. Qed.

Lemma Y_NoDup : NoDup (Y G L).
Proof. apply NoDup_filter, leaves_PIT. Qed.

(** * Y holds nearly all the leaves *)

Definition J : list vertex := minus (D L) (centres L ++ leaves L).

Lemma J_count : count J <= count (D L) - count (centres L ++ leaves L).
Proof.
  enough (H : count (J ++ centres L ++ leaves L) <= count (D L)) by (rewrite count_app in H; lra).
  apply count_incl; [|apply incl_app; [apply incl_filter|apply K_in_D]].
  apply NoDup_app. split; [apply NoDup_filter, D_NoDup|split; [apply O|now intros x H%In_minus]].
Qed.

Lemma leaves_outside_B : count (minus (leaves L) (concat (B L))) + k L <= count (leaves L).
Proof.
  pose proof (heaviest_well_formed WF) as WH.
  destruct O as (_ & NB & I & (_ & I0 & _ & Inside & (IZ & _ & NZ)%(PIT_iff WH) & Count & _) & _).
  enough (H : count (map (home (heaviest G)) (minus (leaves L) (concat (B L))) ++ B L) <= count (B0 L))
    by (rewrite count_app, count_map in H; unfold k; lra).
  apply count_incl; [apply NoDup_app; repeat split; auto|apply incl_app; auto].
  - rewrite NoDup_map_iff in *. split; [now apply NoDup_filter|]. intros x y []%In_minus []%In_minus. now apply NZ.
  - intros ? (y & <- & [Hy Out]%In_minus)%in_map_iff. rewrite <- (in_concat_home WH); auto using B_blocks.
  - intros ? (y & <- & [Hy _]%In_minus)%in_map_iff. apply (in_concat_home WH); auto with datatypes.
Qed.

Lemma leaf_hits y : In y (leaves L) -> hits G J y == 0 -> hits G (D L) y == 1.
Proof.
  intros Hy Zero. pose proof K_in_D as K. destruct leaves_PIT as (_ & _ & Ind & _).
  destruct O as (_ & _ & _ & (_ & _ & _ & _ & _ & _ & _ & _ & Centre) & _).
  destruct (Centre y Hy) as (c & [Hc [A _]%(heaviest_adjacent WF)] & One).
  apply Qle_antisym; [|apply (hits_pos _ _ c); auto with datatypes].
  apply (count_incl _ [c]); [apply NoDup_filter, (neighbours_NoDup WF)|]. intros x [Ax Hx]%In_inter. left.
  destruct (memP x (centres L ++ leaves L)) as [[H|H]%in_app_iff|H].
  - apply One. rewrite (heaviest_adjacent WF). repeat split; auto; apply D_heavy; auto with datatypes.
  - now destruct (Ind x y).
  - assert (1 <= hits G J y) by (apply (hits_pos _ _ x); [now apply In_minus|easy]). lra.
Qed.

Lemma Y_count : k L <= count (Y G L) + sum (hits G J) (leaves L).
Proof.
  pose proof leaves_outside_B as Out.
  enough (count (leaves L) <= count (Y G L) + count (minus (leaves L) (concat (B L))) + sum (hits G J) (leaves L))
    by lra.
  unfold Y, minus. rewrite !count_filter, count_sum, <- !sum_plus. apply sum_le. intros y Hy.
  pose proof (hits_nonneg G J y). destruct (mem y _); simpl; [|lra].
  destruct (hits_cases G J y) as [(x & Hx & A)|Zero].
  - pose proof (hits_pos _ _ _ Hx A). destruct (Qeq_bool _ _); simpl; lra.
  - apply leaf_hits, Qeq_bool_iff in Zero as ->; simpl; [lra|easy].
Qed.

(** * The swaps *)

Lemma free_or_not M : (exists v, free G L M v) \/ forall v, ~ free G L M v.
Proof.
  destruct (minus (away G M (Y G L)) M) as [|v S] eqn:E; [right; intros v|left; exists v];
    pose proof (In_minus v (away G M (Y G L)) M) as H; rewrite In_away, E in H; unfold free; simpl in H; tauto.
Qed.

Lemma swap_IT M v : IT G M -> free G L M v -> IT G (swap_in G v M).
Proof. intros HM ([Hv _]%Y_in_D%D_heavy & _ & Free). now apply swap_in_IT. Qed.

(** No vertex of Y is ever swapped out. *)
Lemma swap_progress M v : free G L M v -> (length (minus (Y G L) (swap_in G v M)) < length (minus (Y G L) M))%nat.
Proof.
  intros (Hv & Out & _). apply (NoDup_incl_length (l := v :: _)).
  - constructor; [rewrite In_minus; simpl; tauto|apply NoDup_filter, Y_NoDup].
  - intros u [<-|[Hu Gone]%In_minus]; apply In_minus; split; auto. intros HM. apply Gone.
    destruct (memP u (home G v)) as [Same|]; [left|right; now apply In_minus].
    apply In_Y in Hu as [Hu _], Hv as [Hv _]. destruct leaves_PIT as (_ & I & _ & One), (home_spec WF v); eauto.
Qed.

Lemma swaps_end M : exists M', swaps G L M M'.
Proof.
  induction M as [M IH] using (induction_ltof1 _ (fun M => length (minus (Y G L) M))).
  destruct (free_or_not M) as [(v & Free)|]; [|eauto using swaps].
  destruct (IH _ (swap_progress M v Free)). eauto using swaps.
Qed.

Lemma swaps_finished M M' : swaps G L M M' -> forall v, ~ free G L M' v.
Proof. now induction 1. Qed.

(** When the loop ends, each vertex of Y is in M or next to it. *)
Lemma finished_hits M : NoDup M -> (forall v, ~ free G L M v) -> count (Y G L) <= sum (hits G (D L)) M.
Proof.
  intros NM Finished. pose proof Y_NoDup as NY.
  apply (Qle_trans _ (sum (hits G M) (Y G L) + count (inter (Y G L) M))).
  - unfold inter. rewrite count_filter, count_sum, <- sum_plus. apply sum_le. intros y Hy.
    pose proof (hits_nonneg G M y). destruct (memP y M); simpl; [lra|].
    destruct (nearP G M y) as [(x & Hx & A)|]; [pose proof (hits_pos _ _ _ Hx A); lra|].
    destruct (Finished y). repeat split; eauto.
  - rewrite (hits_sym WF), count_sum, sum_inter, <- sum_plus by easy. apply sum_le. intros v _.
    destruct (memP v (Y G L)) as [(Hv & _ & One)%In_Y|]; simpl.
    + destruct (hits_cases G (Y G L) v) as [(x & [Hx _]%In_Y & A)|]; [|lra].
      destruct leaves_PIT as (_ & _ & Ind & _). now destruct (Ind x v).
    + pose proof (hits_le WF (Y G L) (D L) v (fun x H _ => Y_in_D x H)). lra.
Qed.

End Obstruction.

Arguments J : clear implicits.

(** * The lowered weights *)

Lemma lowered_weight G L M : weight G M - weight (lowered G L) M == t L * sum (hits G (D L)) M.
Proof. unfold weight. simpl. rewrite sum_minus, sum_scale. ring. Qed.

Lemma lowered_objective G L mu : objective G mu - objective (lowered G L) mu == t L * reach G mu (D L).
Proof. unfold objective, reach. rewrite <- sum_minus, <- sum_scale. apply sum_eq. intros. simpl. ring. Qed.

Lemma lowered_integer G L epsilon : valid_level G L epsilon -> integer_weights G -> integer_weights (lowered G L).
Proof. intros V I v Hv. apply integer_minus; [now apply I|]. apply integer_mult; [apply V|apply integer_inject]. Qed.

Section Lowered.
Context {G : instance} {L : level} {epsilon : Q} (WF : well_formed G) (V : valid_level G L epsilon).

(** The one place where the length matters: all of a block of B ends at least t below its old top. *)
Lemma lowered_below U v : In U (blocks G) -> In (filter (heavy G) U) (B L) -> In v U ->
  w (lowered G L) v <= top G U - t L.
Proof.
  intros HU HB Hv. destruct V as (_ & _ & One & Gap). pose proof (top_ge G U v Hv). simpl.
  destruct (hits_cases G (D L) v) as [(x & Hx & A)|Zero]; [pose proof (hits_pos _ _ _ Hx A); nra|].
  specialize (Gap v). unfold undominated in Gap. rewrite (home_eq WF U) in Gap by easy.
  rewrite Zero. enough (t L <= top G U - w G v) by lra. eauto using in_vertices.
Qed.

Lemma tops_fall : t L * (k L + 1) <= sum (top G) (blocks G) - sum (top (lowered G L)) (blocks G).
Proof.
  destruct V as (O & _ & One & _), (B_whole O) as (Us & ND & I & <- & HB).
  rewrite <- sum_minus, <- sum_const. eapply Qle_trans; [apply sum_le|apply (sum_incl _ Us); auto];
    intros U HU; cbv beta; destruct (top_attained (G := lowered G L) WF U) as (v & Hv & <-); auto.
  - pose proof (lowered_below U v (I U HU) (HB U HU) Hv). lra.
  - pose proof (top_ge G U v Hv). pose proof (hits_nonneg G (D L) v). simpl. nra.
Qed.

Lemma swap_gain M v : IT G M -> free G L M v -> weight (lowered G L) M <= weight (lowered G L) (swap_in G v M).
Proof.
  intros HM (HY & _). pose proof (proj1 V) as O. destruct (D_heavy O v (Y_in_D O v HY)) as [Hv Heavy].
  destruct (swap_in_spec WF M v HM Hv) as (x & Hx & Same & P).
  unfold weight. rewrite (sum_perm _ _ _ P). apply Qplus_le_l.
  apply In_Y in HY as (_ & HB & One).
  rewrite (in_concat_home (heaviest_well_formed WF)) in HB by (apply (B_blocks O) || now apply heaviest_vertex).
  unfold heaviest in HB. rewrite (induced_home WF _ (heavy_meets WF)) in HB by easy.
  eapply Qle_trans; [apply (lowered_below (home G v)); auto; [now apply home_spec|]|].
  - rewrite <- Same. apply (home_spec WF). now apply HM.
  - apply Qeq_bool_iff in Heavy. simpl. rewrite One. lra.
Qed.

Lemma swaps_gain M M' : swaps G L M M' -> IT G M -> IT G M' /\ weight (lowered G L) M <= weight (lowered G L) M'.
Proof.
  induction 1 as [|M v M' Free _ IH]; intros HM; [auto using Qle_refl|].
  destruct IH; [now apply (swap_IT WF (proj1 V))|]. eauto using Qle_trans, swap_gain.
Qed.

End Lowered.
