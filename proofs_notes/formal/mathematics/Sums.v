(** Finite sets as lists, their sums and maxima, and the integers among the rationals. *)

From Coq Require Export Permutation Lia Lqa.
From Transversal Require Export Definitions.

(** * Lists *)

Lemma mem_In v S : mem v S = true <-> In v S.
Proof.
  unfold mem. rewrite existsb_exists. split.
  - now intros (x & H & ->%Pos.eqb_eq).
  - exists v. now rewrite Pos.eqb_refl.
Qed.

Lemma memP v S : reflect (In v S) (mem v S).
Proof. apply iff_reflect. symmetry. apply mem_In. Qed.

Lemma In_inter v S T : In v (inter S T) <-> In v S /\ In v T.
Proof. unfold inter. now rewrite filter_In, mem_In. Qed.

Definition minus (S T : list vertex) : list vertex := filter (fun v => negb (mem v T)) S.

Lemma In_minus v S T : In v (minus S T) <-> In v S /\ ~ In v T.
Proof. unfold minus. rewrite filter_In. destruct (memP v T); simpl; intuition discriminate. Qed.

Lemma filter_split {A} (p : A -> bool) S : Permutation S (filter p S ++ filter (fun x => negb (p x)) S).
Proof. induction S as [|x S]; simpl; [|destruct (p x)]; simpl; auto using Permutation_cons_app. Qed.

Lemma some_or_none {A} (p : A -> bool) S :
  (exists x, In x S /\ p x = true) \/ (forall x, In x S -> p x = false).
Proof. destruct (find p S) eqn:E; eauto using find_some, find_none. Qed.

Lemma NoDup_app {A} (S T : list A) : NoDup (S ++ T) <-> NoDup S /\ NoDup T /\ forall x, In x S -> ~ In x T.
Proof.
  induction S as [|x S IH]; simpl.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_app_iff. firstorder congruence.
Qed.

Lemma NoDup_map_iff {A A'} (f : A -> A') S :
  NoDup (map f S) <-> NoDup S /\ forall x y, In x S -> In y S -> f x = f y -> x = y.
Proof.
  induction S as [|x S IH]; simpl.
  - intuition constructor.
  - rewrite !NoDup_cons_iff, IH, in_map_iff. split.
    + intros (H & N & I). repeat split; eauto. intros u v [<-|Hu] [<-|Hv] E; auto; destruct H; eauto.
    + intros ((H & N) & I). repeat split; auto. intros (y & E & Hy). rewrite (I y x) in Hy; auto.
Qed.

Lemma incl_map_inv {A A'} (f : A -> A') S T : incl T (map f S) -> exists S', T = map f S' /\ incl S' S.
Proof.
  induction T as [|y T IH]; [now exists []|].
  intros [(x & <- & Hx)%in_map_iff (S' & -> & H)%IH]%incl_cons_inv. exists (x :: S'). auto using incl_cons.
Qed.

(** * Sums *)

Definition one_if (p : bool) : Q := if p then 1 else 0.

Section Sums.
Context {A : Type}.
Implicit Types (f g : A -> Q) (S T : list A).

Lemma sum_le f g S : (forall x, In x S -> f x <= g x) -> sum f S <= sum g S.
Proof. induction S; simpl; intros; [lra|apply Qplus_le_compat; auto]. Qed.

Lemma sum_eq f g S : (forall x, In x S -> f x == g x) -> sum f S == sum g S.
Proof. induction S; simpl; intros; [lra|apply Qplus_comp; auto]. Qed.

Lemma sum_plus f g S : sum (fun x => f x + g x) S == sum f S + sum g S.
Proof. induction S; simpl; lra. Qed.

Lemma sum_minus f g S : sum (fun x => f x - g x) S == sum f S - sum g S.
Proof. induction S; simpl; lra. Qed.

Lemma sum_scale c f S : sum (fun x => c * f x) S == c * sum f S.
Proof. induction S as [|x S IH]; simpl; [|rewrite IH]; ring. Qed.

Lemma sum_app f S T : sum f (S ++ T) == sum f S + sum f T.
Proof. induction S; simpl; lra. Qed.

Lemma sum_perm f S T : Permutation S T -> sum f S == sum f T.
Proof. induction 1; simpl; lra. Qed.

Lemma sum_filter f p S : sum f (filter p S) == sum (fun x => f x * one_if (p x)) S.
Proof. induction S as [|x S]; simpl; [|destruct (p x)]; simpl; lra. Qed.

Lemma sum_nonneg f S : (forall x, In x S -> 0 <= f x) -> 0 <= sum f S.
Proof. induction S; simpl; intros; [lra|apply (Qplus_le_compat 0 _ 0); auto]. Qed.

Lemma sum_incl f S T : NoDup S -> incl S T -> (forall x, In x T -> 0 <= f x) -> sum f S <= sum f T.
Proof.
  intros N. revert T. induction N as [|x S Hx N IH]; intros T I P; [now apply sum_nonneg|].
  destruct (in_split x T) as (T1 & T2 & ->); [apply I; now left|].
  rewrite <- (sum_perm f _ _ (Permutation_middle T1 T2 x)). simpl. apply Qplus_le_r, IH.
  - intros y Hy. destruct (in_elt_inv y x T1 T2); auto with datatypes. now subst.
  - intros y Hy. apply P. rewrite in_app_iff in *. simpl. tauto.
Qed.

Lemma count_cons x S : count (x :: S) == 1 + count S.
Proof. unfold count. rewrite <- (inject_Z_plus 1). apply inject_Z_injective. cbn [length]. lia. Qed.

Lemma sum_const c S : sum (fun _ => c) S == c * count S.
Proof. induction S as [|x S IH]; simpl; [change (count []) with 0|rewrite IH, count_cons]; ring. Qed.

Lemma count_sum S : count S == sum (fun _ => 1) S.
Proof. rewrite sum_const. ring. Qed.

Lemma count_filter p S : count (filter p S) == sum (fun x => one_if (p x)) S.
Proof. rewrite count_sum, sum_filter. apply sum_eq. intros. ring. Qed.

Lemma count_app S T : count (S ++ T) == count S + count T.
Proof. rewrite !count_sum. apply sum_app. Qed.

Lemma count_nonneg S : 0 <= count S.
Proof. rewrite count_sum. now apply sum_nonneg. Qed.

Lemma count_pos x S : In x S -> 1 <= count S.
Proof. destruct S as [|y S]; [easy|]. rewrite count_cons. pose proof (count_nonneg S). lra. Qed.

Lemma count_incl S T : NoDup S -> incl S T -> count S <= count T.
Proof. intros. rewrite !count_sum. now apply sum_incl. Qed.

End Sums.

Lemma sum_map {A A'} (h : A -> A') f S : sum f (map h S) = sum (fun x => f (h x)) S.
Proof. induction S; simpl; congruence. Qed.

Lemma count_map {A A'} (h : A -> A') S : count (map h S) = count S.
Proof. unfold count. now rewrite map_length. Qed.

Lemma sum_concat {A} (f : A -> Q) Ss : sum f (concat Ss) == sum (sum f) Ss.
Proof. induction Ss; simpl; [|rewrite sum_app]; lra. Qed.

Lemma sum_swap {A A'} (f : A -> A' -> Q) S T :
  sum (fun x => sum (f x) T) S == sum (fun y => sum (fun x => f x y) S) T.
Proof. induction S; simpl; [rewrite sum_const|rewrite sum_plus]; lra. Qed.

Lemma sum_inter f S T : NoDup S -> NoDup T -> sum f (inter S T) == sum (fun v => f v * one_if (mem v S)) T.
Proof.
  intros. rewrite <- sum_filter. apply sum_perm, NoDup_Permutation; try now apply NoDup_filter.
  intros v. fold (inter T S). rewrite !In_inter. tauto.
Qed.

(** * Maxima *)

Lemma max_ge x a S : In x (a :: S) -> x <= fold_right Qmax a S.
Proof.
  induction S as [|y S IH]; simpl in *; [intros [<-|[]]; lra|].
  rewrite Q.max_le_iff. intros [|[<-|]]; auto using Qle_refl.
Qed.

Lemma max_attained a S : In (fold_right Qmax a S) (a :: S).
Proof.
  induction S as [|y S IH]; simpl in *; auto.
  set (z := fold_right Qmax a S) in *. unfold Qmax, GenericMinMax.gmax. destruct (y ?= z); tauto.
Qed.

(** * Integers *)

Lemma inject_succ n : inject_Z (Z.of_nat (S n)) == inject_Z (Z.of_nat n) + 1.
Proof. now rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. Qed.

Lemma integer_inject z : integer (inject_Z z).
Proof. now exists z. Qed.

Lemma integer_eq x y : x == y -> integer x -> integer y.
Proof. intros E [z H]. exists z. lra. Qed.

Lemma integer_mult x y : integer x -> integer y -> integer (x * y).
Proof. intros [a Ha] [b Hb]. exists (a * b)%Z. now rewrite inject_Z_mult, Ha, Hb. Qed.

Lemma integer_minus x y : integer x -> integer y -> integer (x - y).
Proof. intros [a Ha] [b Hb]. exists (a + - b)%Z. rewrite inject_Z_plus, inject_Z_opp. lra. Qed.

Lemma integer_sum {A} (f : A -> Q) S : (forall x, integer (f x)) -> integer (sum f S).
Proof.
  intros H. induction S as [|x S [b Hb]]; [now exists 0%Z|].
  destruct (H x) as [a Ha]. exists (a + b)%Z. rewrite inject_Z_plus. simpl. lra.
Qed.

Lemma integer_gap x y : integer x -> integer y -> x < y -> x + 1 <= y.
Proof. intros [a ->] [b ->]. unfold Qlt, Qle. simpl. lia. Qed.

Lemma common_denominator {A} (f : A -> Q) S :
  exists c, 0 < c /\ integer c /\ forall x, In x S -> integer (c * f x).
Proof.
  induction S as [|x S (c & P & I & H)]; [exists 1; repeat split; [now exists 1%Z|easy]|].
  set (d := inject_Z (Zpos (Qden (f x)))). exists (c * d). repeat split.
  - now apply Qmult_lt_0_compat.
  - apply integer_mult; [easy|apply integer_inject].
  - intros y [<-|Hy].
    + apply (integer_eq (c * (d * f x))); [ring|]. apply integer_mult; [easy|].
      exists (Qnum (f x)). unfold d, Qeq. cbn [Qmult Qnum Qden inject_Z]. lia.
    + apply (integer_eq (d * (c * f y))); [ring|]. apply integer_mult; [apply integer_inject|auto].
Qed.
