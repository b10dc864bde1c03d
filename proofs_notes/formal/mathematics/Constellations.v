(** Every instance has an IT, or a constellation that dominates its own blocks.

    The search keeps a list A of vertices that are still allowed, the blocks R that want a vertex, and an
    independent set that meets each block of T once. The outer induction is on |T| and the inner one on the number
    of blockers of a vertex, which together make the lexicographic order of FindITorBD. *)

From Transversal Require Export Blocks.

Section Constellations.
Context {G : instance} (WF : well_formed G).

Definition near (S : list vertex) (v : vertex) : bool := existsb (fun x => mem x (neighbours G v)) S.

Lemma nearP S v : reflect (exists x, In x S /\ adjacent G x v) (near S v).
Proof. apply iff_reflect. unfold near. rewrite existsb_exists. now setoid_rewrite mem_In. Qed.

Definition away (S A : list vertex) : list vertex := filter (fun v => negb (near S v)) A.

Lemma In_away S A v : In v (away S A) <-> In v A /\ forall x, In x S -> ~ adjacent G x v.
Proof. unfold away. rewrite filter_In. destruct (nearP S v); simpl; firstorder discriminate. Qed.

(** * Stars, with centres X and leaves Z *)

Record stars (X Z : list vertex) : Prop := {
  stars_distinct : NoDup (X ++ Z);
  stars_centres : independent G X;
  stars_leaves : independent G Z;
  stars_count : count X <= count Z;
  stars_leaf : forall x, In x X -> exists y, In y Z /\ adjacent G x y;
  stars_centre : forall y, In y Z -> exists! x, In x X /\ adjacent G x y
}.

Lemma stars_nil : stars [] [].
Proof. split; try easy. constructor. Qed.

Lemma stars_add x y N X Z :
  In y N -> NoDup N -> independent G N -> (forall y, In y N -> adjacent G x y) ->
  (forall v, In v (X ++ Z) -> forall u, In u (x :: N) -> ~ adjacent G u v) ->
  stars X Z -> stars (x :: X) (N ++ Z).
Proof.
  intros Hy ND Ind Star Far [Distinct IndX IndZ Count Leaf Centre].
  pose proof (adjacent_sym WF) as Sym. split.
  - apply (Permutation_NoDup (l := (x :: N) ++ X ++ Z)); [apply perm_skip, Permutation_app_swap_app|].
    apply NoDup_app. repeat split; auto.
    + constructor; auto. intros H%Star. now apply (adjacent_irrefl WF x).
    + intros v [<-|Hv] H; [apply (Far x H y)|apply (Far v H x)]; simpl; auto.
  - apply (independent_app WF [x]); auto; [now apply (independent_cons WF)|].
    intros ? v [<-|[]] ?. apply Far; auto with datatypes.
  - apply (independent_app WF); auto. intros. apply Far; auto with datatypes.
  - rewrite count_cons, count_app. apply count_pos in Hy. lra.
  - intros v [<-|(z & ? & ?)%Leaf]; [exists y|exists z]; auto with datatypes.
  - intros v [Hv|Hv]%in_app_iff.
    + exists x. split; [auto with datatypes|]. intros u [[|Hu] A]; auto. destruct (Far u) with v; auto with datatypes.
    + destruct (Centre v Hv) as (c & [] & One). exists c. split; [auto with datatypes|].
      intros u [[<-|Hu] A]; auto. destruct (Far v) with x; auto with datatypes.
Qed.

(** * The search *)

Definition covers (A : list vertex) (T : list block) (M : list vertex) : Prop :=
  incl M A /\ independent G M /\ Permutation (map (home G) M) T.

Definition stuck (A : list vertex) (R : list block) (X Z : list vertex) : Prop :=
  let Us := R ++ map (home G) Z in
  incl (X ++ Z) A /\ stars X Z /\ NoDup Us /\ incl (map (home G) X) Us /\
  forall v, In v A -> In (home G v) Us -> exists x, In x (X ++ Z) /\ adjacent G x v.

Definition outcome (A : list vertex) (R T : list block) : Prop :=
  (exists U M, In U R /\ covers A (U :: T) M) \/ (exists X Z, stuck A R X Z).

Lemma covers_join S A N T M :
  incl N S -> incl N A -> independent G N -> covers (away S A) T M -> covers A (map (home G) N ++ T) (N ++ M).
Proof.
  intros NS NA Ind (I & IndM & P). repeat split.
  - apply incl_app; auto. now intros v H%I%In_away.
  - apply (independent_app WF); auto. intros u v Hu [_ H]%I%In_away. auto.
  - now rewrite map_app, P.
Qed.

Lemma stuck_add A R x y N X Z :
  In x A -> In (home G x) R -> In y N -> incl N A -> independent G N -> (forall y, In y N -> adjacent G x y) ->
  stuck (away (x :: N) A) (R ++ map (home G) N) X Z -> stuck A R (x :: X) (N ++ Z).
Proof.
  intros Hx Root Hy NA Ind Star (I & Stars & ND & Inside & Dom). unfold stuck. rewrite map_app, (app_assoc R).
  assert (Parts : forall v, In v ((x :: X) ++ N ++ Z) <-> In v (x :: N) \/ In v (X ++ Z))
    by (intros v; simpl; rewrite !in_app_iff; tauto).
  split; [|split; [|split; [|split]]]; auto.
  - intros v [[<-|]|[]%I%In_away]%Parts; auto.
  - apply (stars_add x y); auto; [|now intros v []%I%In_away].
    rewrite !NoDup_app in ND. now apply (NoDup_map_inv (home G)).
  - apply incl_cons; auto with datatypes.
  - intros v Hv HU. setoid_rewrite Parts. destruct (nearP (x :: N) v) as [(u & ? & ?)|No]; [eauto|].
    destruct (Dom v) as (u & ? & ?); eauto. apply In_away. split; eauto.
Qed.

(** The inner induction: x wants to enter N ++ M, and N blocks it. Search on, away from x and N, for a vertex in
    a block of R or of N. The first ends the search, and the second leaves x with one blocker fewer. *)
Lemma serve A R T x :
  (forall A R T' M, (length T' < length T)%nat -> NoDup (R ++ T') -> covers A T' M -> outcome A R T') ->
  NoDup (R ++ T) -> In x A -> In (home G x) R ->
  forall N M, covers A T (N ++ M) -> (forall y, In y N -> adjacent G x y) -> (forall u, In u M -> ~ adjacent G x u) ->
  outcome A R T.
Proof.
  intros Search ND Hx Root N. induction N as [N IH] using (induction_ltof1 _ (@length vertex)).
  intros M (I & Ind & P) Star Rest. destruct N as [|y N0] eqn:EN.
  { left. exists (home G x), (x :: M). repeat split; simpl; auto using incl_cons.
    apply (independent_cons WF); auto. intros u Hu H%(adjacent_sym WF). now apply (Rest u). }
  assert (Hy : In y N) by (subst; now left). apply Permutation_length in P as Len.
  rewrite map_length, app_length in Len. cbn [length] in Len. rewrite <- EN in *. clear EN.
  apply incl_app_inv in I as [NA MA]. rewrite map_app in P.
  assert (IndN : independent G N) by (revert Ind; apply independent_incl; auto with datatypes).
  destruct (Search (away (x :: N) A) (R ++ map (home G) N) (map (home G) M) M)
    as [(U & M' & [HU|HU]%in_app_iff & C)|(X & Z & Stuck)].
  - rewrite map_length. lia.
  - now rewrite <- app_assoc, P.
  - repeat split; auto; [|revert Ind; apply independent_incl; auto with datatypes].
    intros u Hu. apply In_away. split; auto. intros v [<-|Hv]; auto with datatypes.
  - left. exists U, (N ++ M'). split; auto. apply (covers_join _ _ N) in C; auto with datatypes.
    unfold covers in *. now rewrite <- Permutation_middle, P in C.
  - apply in_map_iff in HU as (z & <- & (N1 & N2 & ->)%in_split).
    assert (Sub : incl (N1 ++ N2) (N1 ++ z :: N2)) by auto with datatypes.
    apply (IH (N1 ++ N2)) with M'; auto.
    + unfold ltof. rewrite !app_length. simpl. lia.
    + apply (covers_join _ _ (N1 ++ N2)) in C; eauto using incl_tran, incl_tl, independent_incl.
      rewrite <- (Permutation_middle N1) in P. unfold covers in *. now rewrite <- P, <- Permutation_middle in *.
    + intros u [_ H]%C%In_away. auto with datatypes.
  - right. eauto using stuck_add.
Qed.

Lemma search T : forall A R M, NoDup (R ++ T) -> covers A T M -> outcome A R T.
Proof.
  induction T as [T IH] using (induction_ltof1 _ (@length block)). intros A R M ND (I & Ind & P).
  destruct (Exists_dec (fun x => In (home G x) R) A) as [(x & Hx & Root)%Exists_exists|No].
  { intros x. apply in_dec, list_eq_dec, Pos.eq_dec. }
  - pose proof (filter_split (fun u => mem x (neighbours G u)) M) as Split.
    eapply (serve A R T x); eauto.
    + split; [|split]; [..|rewrite <- P; symmetry; apply Permutation_map, Split].
      * intros u. rewrite <- Split. apply I.
      * intros u v. rewrite <- Split. apply Ind.
    + now intros y [_ H%mem_In]%filter_In.
    + intros u [_ H]%filter_In Adj%mem_In. now rewrite Adj in H.
  - right. exists [], []. unfold stuck. simpl. rewrite app_nil_r. apply NoDup_app in ND.
    split; [easy|split; [apply stars_nil|repeat split; try easy]].
    intros v ? ?. destruct No. apply Exists_exists. eauto.
Qed.

(** Serve the blocks one by one. *)
Lemma IT_or_stuck : (exists M, IT G M) \/ exists U X Z, In U (blocks G) /\ stuck (vertices G) [U] X Z.
Proof.
  enough (H : forall T, NoDup T -> incl T (blocks G) ->
    (exists M, covers (vertices G) T M) \/ exists U X Z, In U (blocks G) /\ stuck (vertices G) [U] X Z).
  { destruct (H _ (blocks_NoDup WF)) as [(M & C%(IT_iff WF))|]; eauto with datatypes. }
  induction T as [|U T IH]; intros ND I; [left; exists []; now repeat split|].
  apply incl_cons_inv in I as [HU I]. destruct IH as [(M & C)|]; auto; [now inversion ND|].
  destruct (search T _ [U] M ND C) as [(? & M' & [<-|[]] & ?)|(X & Z & ?)]; eauto 6.
Qed.

Lemma stuck_obstruction epsilon U X Z : 0 <= epsilon -> In U (blocks G) -> stuck (vertices G) [U] X Z ->
  let Us := U :: map (home G) Z in obstruction G epsilon Us (X ++ Z) Us X Z.
Proof.
  intros Eps HU (I & [] & ND & Inside & Dom) Us. change ([U] ++ _) with Us in *.
  destruct (incl_app_inv _ _ I) as [IX IZ].
  assert (IB : incl Us (blocks G)).
  { apply incl_cons; auto. intros ? (y & <- & Hy)%in_map_iff. apply (home_spec WF); auto. }
  assert (Count : count Us == 1 + count Z) by (unfold Us; now rewrite count_cons, count_map).
  assert (Dominates : dominates G (X ++ Z) (concat Us)).
  { intros v (U' & HU' & Hv)%in_concat. apply Dom; [|rewrite (home_eq WF U')]; eauto using in_vertices. }
  assert (Constellation : constellation G Us X Z).
  { unfold constellation. rewrite (PIT_iff WF). repeat split; auto; [|now inversion ND|lra].
    intros v Hv. apply (in_concat_home WF); auto.
    apply in_app_iff in Hv as [Hv|Hv]; [apply Inside|right]; now apply in_map. }
  repeat (split; [easy|]). cbv zeta.
  destruct (Dominates (hd 1%positive U)) as (x & Hx%count_pos & _).
  { apply in_app_iff. left. now apply (block_inhabited WF). }
  rewrite count_app in *. destruct (Qlt_le_dec 0 epsilon); [left|right]; nra.
Qed.

Theorem theorem_3 epsilon : 0 <= epsilon ->
  (exists M, IT G M) \/ exists B D B0 centres leaves, obstruction G epsilon B D B0 centres leaves.
Proof.
  intros Eps. destruct IT_or_stuck as [|(U & X & Z & HU & Stuck)]; [now left|right].
  do 5 eexists. apply stuck_obstruction; eassumption.
Qed.

End Constellations.

Arguments near : clear implicits.
Arguments nearP : clear implicits.
Arguments away : clear implicits.
