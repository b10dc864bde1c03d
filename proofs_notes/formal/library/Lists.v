(** The usual functions on lists, as loops that use no stack. Each is proved equal to the standard one. *)

From Coq Require Export List Bool ZArith Lia.
Export ListNotations.

Section Lists.
Context {A B : Type}.

Definition reverse (l : list A) : list A := rev_append l [].
Lemma reverse_eq l : reverse l = rev l.
Proof. symmetry. apply rev_alt. Qed.

Definition append (l k : list A) : list A := rev_append (reverse l) k.
Lemma append_eq l k : append l k = l ++ k.
Proof. unfold append. now rewrite rev_append_rev, reverse_eq, rev_involutive. Qed.

Definition flatten (ls : list (list A)) : list A := fold_left (fun k l => append l k) (rev_append ls []) [].
Lemma flatten_eq ls : flatten ls = concat ls.
Proof.
  unfold flatten. rewrite <- rev_alt, <- fold_left_rev_right, rev_involutive.
  induction ls as [|l ls IH]; simpl; [|rewrite append_eq, IH]; reflexivity.
Qed.

Definition image (f : A -> B) (l : list A) : list B := fold_left (fun k x => f x :: k) (reverse l) [].
Lemma image_eq f l : image f l = map f l.
Proof. unfold image. now rewrite reverse_eq, <- fold_left_rev_right, rev_involutive. Qed.

Definition select (p : A -> bool) (l : list A) : list A :=
  fold_left (fun k x => if p x then x :: k else k) (reverse l) [].
Lemma select_eq p l : select p l = filter p l.
Proof. unfold select. now rewrite reverse_eq, <- fold_left_rev_right, rev_involutive. Qed.

Definition len (l : list A) : Z := fold_left (fun n _ => (n + 1)%Z) l 0%Z.
Lemma len_eq l : len l = Z.of_nat (length l).
Proof.
  unfold len. induction l as [|x l IH] using rev_ind; [reflexivity|].
  rewrite fold_left_app, app_length, IH. simpl. lia.
Qed.

Fixpoint zip_onto (done : list (A * B)) (l : list A) (k : list B) : list (A * B) :=
  match l, k with
  | x :: l, y :: k => zip_onto ((x, y) :: done) l k
  | _, _ => rev_append done []
  end.
Definition zip := zip_onto [].
Lemma zip_eq l k : zip l k = combine l k.
Proof.
  change (combine l k) with (rev [] ++ combine l k). unfold zip. generalize (@nil (A * B)). revert k.
  induction l as [|x l IH]; intros [|y k] done; simpl; try apply rev_append_rev.
  rewrite IH. simpl. now rewrite <- app_assoc.
Qed.

Definition empty (l : list A) : bool := match l with [] => true | _ => false end.

Fixpoint equal (eqb : A -> A -> bool) (l k : list A) : bool :=
  match l, k with
  | x :: l, y :: k => eqb x y && equal eqb l k
  | _, _ => empty l && empty k
  end.
Lemma equal_eq eqb : (forall x y, eqb x y = true -> x = y) -> forall l k, equal eqb l k = true -> l = k.
Proof.
  intros E. induction l as [|x l IH]; intros [|y k]; try easy. simpl.
  intros [H1 H2]%andb_prop. f_equal; auto.
Qed.

Lemma fold_left_invariant (P : B -> Prop) (f : B -> A -> B) l :
  (forall s x, In x l -> P s -> P (f s x)) -> forall s, P s -> P (fold_left f l s).
Proof. induction l; simpl; auto. Qed.

End Lists.

#[export] Hint Rewrite @reverse_eq @append_eq @flatten_eq @image_eq @select_eq @len_eq @zip_eq : loops.

(** [positional base digit start l] writes the digits of [l] after [start]. It halves a long list, which spares
    it quadratic time. *)
Section Positional.
Context {A : Type} (base : Z) (digit : A -> Z).
Open Scope Z_scope.

Let horner := fold_left (fun n x => base * n + digit x).

(** The value of the first 2^k digits, the base to the power of their number, and the other digits. *)
Fixpoint leading (k : nat) (l : list A) : Z * Z * list A :=
  match k, l with
  | _, [] => (0, 1, [])
  | O, x :: rest => (digit x, base, rest)
  | S k, _ => let '(a, p, l) := leading k l in let '(b, q, l) := leading k l in (a * q + b, p * q, l)
  end.

Lemma leading_spec k : forall l n, let '(a, p, rest) := leading k l in horner l n = horner rest (n * p + a).
Proof.
  induction k as [|k IH]; intros [|x l] n; try (simpl; (lia || (f_equal; lia))).
  cbn [leading]. pose proof (IH (x :: l) n) as H1. destruct (leading k (x :: l)) as [[a p] l1].
  pose proof (IH l1 (n * p + a)) as H2. destruct (leading k l1) as [[b q] l2].
  rewrite H1, H2. f_equal. ring.
Qed.

Definition positional (start : Z) (l : list A) : Z :=
  if empty (skipn 64 l) then horner l start
  else let '(a, p, rest) := leading 40 l in horner rest (start * p + a).

Lemma positional_eq start l : positional start l = fold_left (fun n x => base * n + digit x) l start.
Proof.
  unfold positional. destruct (empty _); [reflexivity|].
  pose proof (leading_spec 40 l start) as H. now destruct (leading 40 l) as [[a p] rest].
Qed.

End Positional.
