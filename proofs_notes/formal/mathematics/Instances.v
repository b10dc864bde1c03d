(** Small instances on which the theorems' hypotheses hold, and others on which their conclusions fail. *)

From Transversal Require Export Existence.

(** * Deciding facts about one instance *)

Fixpoint choices (Us : list block) : list (list vertex) :=
  match Us with
  | [] => [[]]
  | U :: rest => flat_map (fun v => map (cons v) (choices rest)) U
  end.

Definition all_ITs (G : instance) : list (list vertex) :=
  filter (fun M => negb (existsb (near G M) M)) (choices (blocks G)).

Lemma all_ITs_complete G M : well_formed G -> IT G M -> exists M', Permutation M M' /\ In M' (all_ITs G).
Proof.
  intros WF (I & Ind & (M' & E & P)%Permutation_sym%Permutation_map_inv)%(IT_iff WF).
  exists M'. split; auto. apply filter_In. split.
  - assert (I' : incl M' (vertices G)) by (intros v; rewrite <- P; apply I). rewrite E. clear - WF I'.
    induction M' as [|v M' IH]; [now left|]. apply incl_cons_inv in I' as [[_ Hv]%(home_spec WF) I].
    apply in_flat_map. eauto using in_map.
  - apply negb_true_iff, not_true_iff_false. intros (v & Hv & Near)%existsb_exists.
    destruct (nearP G M' v) as [(u & Hu & A)|]; [|easy]. apply (Ind u v); now rewrite ?P.
Qed.

Ltac cases H :=
  lazy in H; repeat destruct H as [H|H]; try contradiction; try discriminate H; try injection H as ? ?; subst.

(** Unfold a claim about an explicit instance, run through every member of every list, and try the vertices
    1 to 4 for a witness. *)
Ltac evaluate :=
  cbv beta zeta delta [undominated adjacent not];
  lazymatch goal with
  | |- _ /\ _ -> _ => let H1 := fresh in let H2 := fresh in intros [H1 H2]; revert H1 H2; evaluate
  | |- In _ _ -> _ => let H := fresh in intros H; cases H; evaluate
  | |- forall _, _ => intro; evaluate
  | |- _ /\ _ => split; evaluate
  | |- _ \/ _ => first [left; evaluate | right; evaluate]
  | |- ex _ => once (((exists 1%positive) + (exists 2%positive) + (exists 3%positive) + (exists 4%positive)); evaluate)
  | |- NoDup _ => solve [lazy; repeat constructor; simpl; intuition discriminate]
  | |- In _ _ => solve [lazy; repeat first [left; reflexivity | right]]
  | _ => first [reflexivity | discriminate | red; evaluate]
  end.

Definition plain (blocks : list block) (edges : list (vertex * vertex)) (weight : Q) (heavy : list vertex) : instance :=
  {| blocks := blocks; edges := edges; w := fun v => if mem v heavy then weight else 0; m := fun _ => 1%positive |}.

Open Scope positive_scope.

(** * The instances *)

(** Two adjacent vertices of weight 5, each beside c copies of an isolated vertex of weight 0: Δ = 1 and b = 1 + c. *)
Definition heavy_edge (c : positive) : instance :=
  {| blocks := [[1; 2]; [3; 4]]; edges := [(1, 3)];
     w := fun v => if mem v [1; 3] then 5%Q else 0%Q; m := fun v => if mem v [1; 3] then 1 else c |}.

(** Its one obstruction, with the length t. The longest that is valid is 5. *)
Definition edge_level (t : Q) : level :=
  {| B := [[1]; [3]]; D := [1; 3]; B0 := [[1]; [3]]; centres := [1]; leaves := [3]; t := t |}.

(** The same with every edge between the blocks: Δ = b = 2. *)
Definition crowded : instance := plain [[1; 2]; [3; 4]] [(1, 3); (1, 4); (2, 3); (2, 4)] 5 [1; 3].

(** Szabó and Tardos's graph, three 4-cycles in four blocks: Δ = 2 and b = 3. *)
Definition szabo_tardos : instance :=
  plain [[1; 2; 9]; [3; 4; 10]; [5; 6; 11]; [7; 8; 12]]
    [(1, 3); (1, 4); (2, 3); (2, 4); (5, 7); (5, 8); (6, 7); (6, 8); (9, 11); (9, 12); (10, 11); (10, 12)] 0 [].

(** All the weight is on vertex 1, whose non-neighbours in the other blocks form a 4-cycle: Δ = 2 and b = 3. *)
Definition baited : instance :=
  plain [[1; 2; 3]; [4; 5; 6]; [7; 8; 9]] [(1, 4); (1, 7); (5, 8); (5, 9); (6, 8); (6, 9)] 1 [1].

Definition matching : instance := plain [[1; 2]; [3; 4]] [(1, 3); (2, 4)] 0 [].

Close Scope positive_scope.

(** * The hypotheses can be met *)

Lemma edge_level_valid c epsilon : In (c, epsilon) [(1%positive, 0); (2%positive, 1 # 72)] ->
  valid_level (heavy_edge c) (edge_level 5) epsilon.
Proof. intros H. cases H; (split; [|split; [now exists 5%Z|]]); evaluate. Qed.

Example paper_level : paper_setting (heavy_edge 2) 3 (1 # 72) /\ valid_level (heavy_edge 2) (edge_level 5) (1 # 72).
Proof. split; [evaluate|apply edge_level_valid; simpl; auto]. Qed.

Example threshold_level : threshold_setting (heavy_edge 1) 2 0 /\ valid_level (heavy_edge 1) (edge_level 5) 0.
Proof. split; [evaluate|apply edge_level_valid; simpl; auto]. Qed.

(** A whole run at each ε: one level of length 5, then one swap. *)
Example run_with_a_swap c epsilon : In (c, epsilon) [(1%positive, 0); (2%positive, 1 # 72)] ->
  integer_weights (heavy_edge c) /\ free (heavy_edge c) (edge_level 5) [2; 4]%positive 3%positive /\
  returns epsilon (heavy_edge c) 1 [3; 2]%positive.
Proof.
  intros H. assert (Free : free (heavy_edge c) (edge_level 5) [2; 4]%positive 3%positive) by evaluate.
  split; [|split; auto].
  - intros v _. simpl. destruct (_ || _); [now exists 5%Z|now exists 0%Z].
  - apply (returns_level _ _ (edge_level 5) _ [2; 4]%positive); [now apply edge_level_valid|..].
    + apply returns_found. clear. evaluate.
    + apply (swaps_step _ _ _ _ _ Free), swaps_stop. intros v (HY & Out & _). cases HY. now apply Out; left.
Qed.

Example existence_hypotheses :
  let G := heavy_edge 1 in
  well_formed G /\ regular G 2 /\ blocks_at_least G 2 /\ 2 * max_degree G == 2 /\ size G [1%positive] < 2 /\
  feasible G false (1 # 2) (fun _ => 1 # 2).
Proof. evaluate. Qed.

Example pair_hypotheses :
  let G := heavy_edge 2 in
  well_formed G /\ blocks_at_least G 3 /\ 2 * max_degree G < 3 /\ same_block G 1%positive 2%positive = true.
Proof. evaluate. Qed.

(** * Without them, the conclusions can be false *)

Example no_IT_below_threshold :
  let G := szabo_tardos in well_formed G /\ regular G 3 /\ max_degree G == 2 /\ forall M, ~ IT G M.
Proof.
  assert (WF : well_formed szabo_tardos) by evaluate. split; auto. do 2 (split; [evaluate|]).
  intros M (M' & _ & H)%(all_ITs_complete _ _ WF). cases H.
Qed.

Example no_heavy_IT_below_threshold :
  let G := baited in well_formed G /\ regular G 3 /\ max_degree G == 2 /\ (exists M, IT G M) /\
  forall M, IT G M -> weight G M < total G / 3 /\ ~ In 1%positive M.
Proof.
  assert (WF : well_formed baited) by evaluate. split; auto. do 2 (split; [evaluate|]). split.
  - exists [2; 4; 7]%positive. apply (IT_iff WF). split; [evaluate|split; [evaluate|easy]].
  - intros M (M' & P & H)%(all_ITs_complete _ _ WF). unfold weight. rewrite (sum_perm _ _ _ P), P. clear P WF.
    cases H; evaluate.
Qed.

Example no_avoiding_a_block :
  let G := heavy_edge 1 in size G [1; 2]%positive == 2 /\ forall M, ~ claim G (It [1; 2]%positive None) (Found M).
Proof.
  split; [easy|]. intros M ((_ & All) & Avoid & _). destruct (All [1; 2]%positive) as (v & ? & ?); [now left|].
  now apply (Avoid v).
Qed.

Example no_pair_at_threshold :
  let G := matching in well_formed G /\ regular G 2 /\ max_degree G == 1 /\
  forall M1 M2, ~ claim G (Pair 1%positive 2%positive) (FoundTwo M1 M2).
Proof.
  do 3 (split; [evaluate|]). intros M1 M2 (((_ & _ & Ind1 & _) & All) & ((_ & _ & Ind2 & _) & _) & H1 & H2 & Agree).
  destruct (All [3; 4]%positive) as (v & [<-|[<-|[]]] & H); [simpl; auto|..].
  - apply (Ind1 _ _ H1 H). compute. auto.
  - apply (Ind2 _ 4%positive H2); [now apply Agree|compute; auto].
Qed.

(** Statements 9 and 10 need the bound on Δ. *)
Example crowded_level :
  let G := crowded in let L := edge_level 1 in
  well_formed G /\ regular G 2 /\ valid_level G L 0 /\
  t L * (2 * k L) < total G - total (lowered G L) /\ Phi G 2 - t L * 2 < Phi (lowered G L) 2.
Proof. do 2 (split; [evaluate|]). split; [split; [|split; [now exists 1%Z|]]|]; evaluate. Qed.

(** Statements 10 and 12 need the bound on t. *)
Example overlong_level :
  let G := heavy_edge 1 in let L := edge_level 6 in let M := [2; 4]%positive in
  obstructs G L 0 /\ IT G M /\ free G L M 3%positive /\
  Phi G 2 - t L * 2 < Phi (lowered G L) 2 /\ weight (lowered G L) (swap_in G 3%positive M) < weight (lowered G L) M.
Proof. evaluate. Qed.

(** Lemma 11 needs the vertex to be free. *)
Example blocked_swap :
  let G := heavy_edge 1 in let M := [1; 4]%positive in
  IT G M /\ In 3%positive (Y G (edge_level 5)) /\ ~ IT G (swap_in G 3%positive M).
Proof. do 2 (split; [evaluate|]). intros ((_ & _ & Ind & _) & _). apply (Ind 1 3)%positive; compute; auto. Qed.

(** Statements 13 and 14 need the swaps. *)
Example swaps_skipped :
  let G := heavy_edge 1 in let L := edge_level 5 in let M := [2; 4]%positive in
  IT G M /\ total (lowered G L) / 2 <= weight (lowered G L) M /\ sum (hits G (D L)) M < k L /\ weight G M < total G / 2.
Proof. evaluate. Qed.
