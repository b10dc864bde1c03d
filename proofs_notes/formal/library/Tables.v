(** Tables and sets keyed by positive integers, as the standard library's balanced trees. *)

From Coq Require Import FMapAVL FMapFacts OrderedTypeEx.
From Transversal Require Export Lists.

Module Tree := FMapAVL.Make Positive_as_OT.
Module TreeFacts := WFacts_fun Positive_as_OT Tree.

Definition table := Tree.t.

Section Tables.
Context {A : Type}.

Definition blank : table A := Tree.empty A.
Definition put (k : positive) (x : A) (t : table A) : table A := Tree.add k x t.
Definition lookup (default : A) (t : table A) (k : positive) : A :=
  match Tree.find k t with Some x => x | None => default end.

Lemma lookup_blank d k : lookup d blank k = d.
Proof. reflexivity. Qed.

Lemma lookup_put d k x t j : lookup d (put k x t) j = if Pos.eqb j k then x else lookup d t j.
Proof.
  unfold lookup, put. destruct (Pos.eqb_spec j k).
  - now rewrite TreeFacts.add_eq_o.
  - now rewrite TreeFacts.add_neq_o by auto.
Qed.

Definition tabulate (pairs : list (positive * A)) : table A :=
  fold_left (fun t p => put (fst p) (snd p) t) pairs blank.

(** A key has a value that is listed for it, or the default if it is not listed. *)
Lemma lookup_tabulate d pairs k :
  In (k, lookup d (tabulate pairs) k) pairs \/ ~ In k (map fst pairs) /\ lookup d (tabulate pairs) k = d.
Proof.
  unfold tabulate. induction pairs as [|[j x] pairs IH] using rev_ind; [now right|].
  rewrite fold_left_app, map_app, !in_app_iff. simpl. rewrite lookup_put.
  destruct (Pos.eqb_spec k j); [subst|]; intuition congruence.
Qed.

(** The entries, numbered from 1. *)
Definition enumerate (l : list A) : table A :=
  snd (fold_left (fun '(i, t) x => (Pos.succ i, put i x t)) l (1%positive, blank)).

Lemma lookup_enumerate d l i : lookup d (enumerate l) (Pos.of_succ_nat i) = nth i l d.
Proof.
  unfold enumerate. set (s := fold_left _ l _).
  enough (fst s = Pos.of_succ_nat (length l) /\ lookup d (snd s) (Pos.of_succ_nat i) = nth i l d) by easy.
  subst s. induction l as [|x l IH] using rev_ind; [now destruct i|].
  rewrite fold_left_app, app_length. destruct (fold_left _ l _) as [j t]. destruct IH as [E IH].
  simpl in *. split; [lia|]. rewrite lookup_put, IH. destruct (Pos.eqb_spec (Pos.of_succ_nat i) j).
  - replace i with (length l) by lia. now rewrite nth_middle.
  - destruct (Nat.lt_ge_cases i (length l)); [now rewrite app_nth1|].
    rewrite !nth_overflow; rewrite ?app_length; simpl; auto; lia.
Qed.

End Tables.

Definition set := table unit.
Definition member (s : set) (k : positive) : bool := Tree.mem k s.
Definition insert (s : set) (k : positive) : set := put k tt s.
Definition set_of (l : list positive) : set := fold_left insert l blank.
Definition members (s : set) : list positive := image fst (Tree.elements s).

Lemma member_blank k : member blank k = false.
Proof. reflexivity. Qed.

Lemma member_insert s k j : member (insert s k) j = true <-> j = k \/ member s j = true.
Proof. unfold member, insert, put. rewrite <- !TreeFacts.mem_in_iff, TreeFacts.add_in_iff. intuition. Qed.

Lemma member_set_of l k : member (set_of l) k = true <-> In k l.
Proof.
  unfold set_of. induction l as [|j l IH] using rev_ind; [now rewrite member_blank|].
  rewrite fold_left_app, in_app_iff. simpl. rewrite member_insert, IH. intuition.
Qed.

Lemma in_members s k : In k (members s) <-> member s k = true.
Proof.
  unfold members, member. rewrite image_eq, in_map_iff, <- TreeFacts.mem_in_iff, TreeFacts.elements_in_iff. split.
  - intros ([j x] & <- & H). exists x. apply InA_alt. now exists (j, x).
  - intros (x & (p & [E _] & H)%InA_alt). now exists p.
Qed.

Lemma members_distinct s : NoDup (members s).
Proof.
  unfold members. rewrite image_eq. induction (Tree.elements_3w s) as [|p l H _ IH]; constructor; auto.
  intros (q & E & Hq)%in_map_iff. apply H, InA_alt. now exists q.
Qed.

Definition subset (l k : list positive) : bool := forallb (member (set_of k)) l.

Lemma subset_spec l k : subset l k = true <-> incl l k.
Proof. unfold subset. rewrite forallb_forall. now setoid_rewrite member_set_of. Qed.

Fixpoint all_new (seen : set) (l : list positive) : bool :=
  match l with [] => true | k :: l => negb (member seen k) && all_new (insert seen k) l end.
Definition distinct := all_new blank.

Lemma distinct_spec l : distinct l = true -> NoDup l.
Proof.
  enough (H : forall s, all_new s l = true -> NoDup l /\ forall k, In k l -> member s k <> true) by apply H.
  induction l as [|k l IH]; simpl; intros s; [split; [constructor|easy]|].
  intros [Hk%negb_true_iff [N H]%IH]%andb_prop. setoid_rewrite member_insert in H. split.
  - constructor; [intros I; apply (H k)|]; auto.
  - intros j [<-|I]; [congruence|]. specialize (H j). tauto.
Qed.

Global Opaque blank put lookup member insert.
