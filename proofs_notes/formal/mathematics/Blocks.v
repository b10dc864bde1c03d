(** Blocks, adjacency and transversals of a well-formed instance, and of an induced one. *)

From Transversal Require Export Sums.

Section Blocks.
Context {G : instance} (WF : well_formed G).

Lemma in_vertices U v : In U (blocks G) -> In v U -> In v (vertices G).
Proof. intros. apply in_concat. eauto. Qed.

Lemma block_inhabited U : In U (blocks G) -> In (hd 1%positive U) U.
Proof. destruct U; [apply WF|now left]. Qed.

Lemma home_eq U v : In U (blocks G) -> In v U -> home G v = U.
Proof.
  destruct WF as [N _]. unfold home, vertices in *. intros HU Hv.
  induction (blocks G) as [|U' Us IH]; [easy|]. simpl in *. apply NoDup_app in N as (_ & N & X).
  destruct (memP v U') as [H|H], HU as [E|HU]; subst; auto; [|easy].
  destruct (X v H). apply in_concat. eauto.
Qed.

Lemma home_spec v : In v (vertices G) -> In (home G v) (blocks G) /\ In v (home G v).
Proof. intros (U & HU & Hv)%in_concat. now rewrite (home_eq U v). Qed.

Lemma in_home u v : In u (vertices G) -> In v (vertices G) -> In u (home G v) <-> home G u = home G v.
Proof. intros Hu%home_spec Hv%home_spec. split; [now apply home_eq|now intros <-]. Qed.

Lemma in_concat_home Us v : incl Us (blocks G) -> In v (vertices G) -> In v (concat Us) <-> In (home G v) Us.
Proof.
  intros I Hv%home_spec. rewrite in_concat. split; [|now exists (home G v)].
  intros (U & HU & H). rewrite (home_eq U v); auto.
Qed.

Lemma blocks_NoDup : NoDup (blocks G).
Proof.
  destruct WF as [N _]. pose proof block_inhabited as I. unfold vertices in N.
  induction (blocks G) as [|U Us IH]; constructor; simpl in *; apply NoDup_app in N as (_ & N & X); auto.
  intros H. apply (X (hd 1%positive U)); auto. apply in_concat. eauto.
Qed.

(** * Adjacency *)

Lemma adjacent_iff u v :
  adjacent G u v <-> (In (u, v) (edges G) \/ In (v, u) (edges G)) /\ home G u <> home G v.
Proof.
  assert (Listed : forall u v, listed G u v = true <-> In (u, v) (edges G)).
  { intros x y. unfold listed. rewrite existsb_exists. split.
    - now intros ([] & H & [->%Pos.eqb_eq ->%Pos.eqb_eq]%andb_true_iff).
    - exists (x, y). simpl. now rewrite !Pos.eqb_refl. }
  assert (Same : In u (vertices G) -> In v (vertices G) -> same_block G u v = true <-> home G u = home G v).
  { intros Hu%home_spec Hv%home_spec. unfold same_block. rewrite existsb_exists. split.
    - intros (U & HU & [?%mem_In ?%mem_In]%andb_true_iff). now rewrite !(home_eq U).
    - intros E. exists (home G u). rewrite andb_true_iff, !mem_In. rewrite E at 3. tauto. }
  unfold adjacent, neighbours.
  rewrite filter_In, andb_true_iff, orb_true_iff, negb_true_iff, <- not_true_iff_false, !Listed.
  destruct WF as (_ & _ & E). pose proof (E u v). pose proof (E v u). tauto.
Qed.

Lemma adjacent_sym u v : adjacent G u v -> adjacent G v u.
Proof. rewrite !adjacent_iff. intuition. Qed.

Lemma adjacent_irrefl v : ~ adjacent G v v.
Proof. rewrite adjacent_iff. tauto. Qed.

Lemma adjacent_vertex u v : adjacent G u v -> In u (vertices G).
Proof. now intros H%filter_In. Qed.

Lemma neighbours_NoDup v : NoDup (neighbours G v).
Proof. apply NoDup_filter, WF. Qed.

Lemma independent_incl S T : incl S T -> independent G T -> independent G S.
Proof. unfold independent. auto. Qed.

Lemma independent_app S T : independent G S -> independent G T ->
  (forall u v, In u S -> In v T -> ~ adjacent G u v) -> independent G (S ++ T).
Proof.
  intros HS HT H u v [Hu|Hu]%in_app_iff [Hv|Hv]%in_app_iff; auto. intros A%adjacent_sym. now apply (H v u).
Qed.

Lemma independent_cons v S : independent G S -> (forall u, In u S -> ~ adjacent G u v) -> independent G (v :: S).
Proof.
  intros HS H. apply (independent_app [v]); auto.
  - intros ? ? [<-|[]] [<-|[]]. apply adjacent_irrefl.
  - intros ? u [<-|[]] Hu A%adjacent_sym. now apply (H u).
Qed.

(** * Transversals, by the list of their blocks *)

Lemma PIT_iff M : PIT G M <-> incl M (vertices G) /\ independent G M /\ NoDup (map (home G) M).
Proof.
  unfold PIT. rewrite NoDup_map_iff. split.
  - intros (N & I & Ind & One). repeat split; auto. intros u v Hu Hv E.
    destruct (home_spec u), (home_spec v); auto. apply (One (home G v)); congruence.
  - intros (I & Ind & N & One). repeat split; auto. intros U u v HU ? ? ? ?.
    apply One; auto. now rewrite !(home_eq U).
Qed.

Lemma IT_iff M : IT G M <-> incl M (vertices G) /\ independent G M /\ Permutation (map (home G) M) (blocks G).
Proof.
  unfold IT. rewrite PIT_iff. split.
  - intros ((I & Ind & N) & All). repeat split; auto. apply NoDup_Permutation; auto using blocks_NoDup.
    intros U. rewrite in_map_iff. split.
    + intros (v & <- & Hv). apply home_spec; auto.
    + intros HU. destruct (All U HU) as (v & ? & ?). eauto using home_eq.
  - intros (I & Ind & P). repeat split; auto.
    + rewrite P. apply blocks_NoDup.
    + intros U. rewrite <- P, in_map_iff. intros (v & <- & Hv). exists v. split; auto. apply home_spec; auto.
Qed.

(** A swap takes out exactly one vertex. *)
Lemma swap_in_spec M v : IT G M -> In v (vertices G) ->
  exists x, In x M /\ home G x = home G v /\ Permutation M (x :: minus M (home G v)).
Proof.
  intros ((N & I & _ & One) & All) [HU Hv]%home_spec. destruct (All _ HU) as (x & Hx & HM).
  exists x. repeat split; auto using home_eq. apply NoDup_Permutation; auto.
  - constructor; [rewrite In_minus; tauto|now apply NoDup_filter].
  - intros u. simpl. rewrite In_minus. destruct (memP u (home G v)); intuition (subst; eauto).
Qed.

Lemma swap_in_IT M v :
  IT G M -> In v (vertices G) -> (forall u, In u M -> ~ adjacent G u v) -> IT G (swap_in G v M).
Proof.
  intros HM Hv Free. destruct (swap_in_spec M v HM Hv) as (x & _ & E & P).
  apply IT_iff in HM as (I & Ind & All). apply IT_iff. repeat split.
  - intros u [<-|H%In_minus]; [easy|now apply I].
  - apply independent_cons; [apply (independent_incl _ M); auto using incl_filter|].
    intros u H%In_minus. now apply Free.
  - rewrite <- All. symmetry. etransitivity; [apply Permutation_map, P|]. simpl. now rewrite E.
Qed.

End Blocks.

(** * Induced instances *)

Section Induced.
Context {G : instance} (WF : well_formed G) (keep : vertex -> bool).
Hypothesis meets : forall U, In U (blocks G) -> exists v, In v U /\ keep v = true.

Lemma induced_vertices : vertices (induced G keep) = filter keep (vertices G).
Proof. apply concat_filter_map. Qed.

Lemma induced_well_formed : well_formed (induced G keep).
Proof.
  unfold well_formed. rewrite induced_vertices. split; [apply NoDup_filter, WF|split].
  - intros (U & E & (v & H%filter_In)%meets)%in_map_iff. now rewrite E in H.
  - intros u v [H%WF K%andb_true_iff]%filter_In. rewrite !filter_In. tauto.
Qed.

Lemma induced_home v : In v (vertices G) -> keep v = true -> home (induced G keep) v = filter keep (home G v).
Proof. intros H%(home_spec WF) K. apply (home_eq induced_well_formed); [now apply in_map|now apply filter_In]. Qed.

Lemma induced_same_home u v : In u (vertices (induced G keep)) -> In v (vertices (induced G keep)) ->
  home (induced G keep) u = home (induced G keep) v <-> home G u = home G v.
Proof.
  intros Hu Hv. rewrite <- (in_home induced_well_formed) by easy.
  rewrite induced_vertices, filter_In in Hu, Hv. rewrite <- (in_home WF), induced_home, filter_In; tauto.
Qed.

Lemma induced_adjacent u v : adjacent (induced G keep) u v <-> adjacent G u v /\ keep u = true /\ keep v = true.
Proof.
  rewrite (adjacent_iff induced_well_formed), (adjacent_iff WF). pose proof (induced_same_home u v) as Same.
  rewrite induced_vertices in Same. cbn [edges induced]. rewrite !filter_In, ?andb_true_iff in *. cbn [fst snd].
  destruct WF as (_ & _ & E). pose proof (E u v). pose proof (E v u). tauto.
Qed.

Lemma induced_PIT M : PIT (induced G keep) M -> PIT G M.
Proof.
  intros (N & I & Ind & One). rewrite induced_vertices in I.
  assert (K : forall v, In v M -> In v (vertices G) /\ keep v = true) by (intros; now apply filter_In, I).
  repeat split; auto.
  - intros v Hv. now apply K.
  - intros u v Hu Hv A. apply (Ind u v Hu Hv), induced_adjacent. repeat split; auto; now apply K.
  - intros U u v HU ? ? ? ?. apply (One (filter keep U)); auto; [now apply in_map|..];
      apply filter_In; split; auto; now apply K.
Qed.

Lemma induced_IT M : IT (induced G keep) M -> IT G M.
Proof.
  intros [P%induced_PIT All]. split; auto. intros U HU.
  destruct (All (filter keep U)) as (v & [? _]%filter_In & ?); eauto. now apply in_map.
Qed.

End Induced.
