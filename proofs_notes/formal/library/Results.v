(** Computations that can fail. *)

From Coq Require Import String.
From Coq Require Export String(string).
From Transversal Require Export Lists.
Export StringSyntax.
Bind Scope string_scope with string.

Inductive failure := Malformed | PastLimit.
Inductive result (A : Type) := Ok (x : A) | Fail (kind : failure) (why : list string).
Arguments Ok {A}.
Arguments Fail {A}.

Definition wrong {A} (why : string) : result A := Fail Malformed [why].
Definition beyond {A} (why : string) : result A := Fail PastLimit [why].

Notation "'let*' x := a 'in' b" := (match a with Ok x => b | Fail kind why => Fail kind why end)
  (at level 200, x pattern, a at level 200, b at level 200).
Notation "'need' test 'else' why ; rest" := (if test then rest else wrong why%string)
  (at level 200, test at level 100, why at level 0, rest at level 200).

(** Name the place of a failure. *)
Definition inside {A} (place : string) (r : result A) : result A :=
  match r with Ok x => Ok x | Fail kind why => Fail kind (place :: why) end.

(** Apply [f] to each entry, in order, and stop at the first failure. *)
Fixpoint each_onto {A B} (f : A -> result B) (done : list B) (l : list A) : result (list B) :=
  match l with
  | [] => Ok (reverse done)
  | x :: l => let* y := f x in each_onto f (y :: done) l
  end.
Definition each {A B} (f : A -> result B) := each_onto f [].

Lemma each_spec {A B} (f : A -> result B) l k : each f l = Ok k -> Forall2 (fun x y => f x = Ok y) l k.
Proof.
  enough (H : forall done, each_onto f done l = Ok k ->
              exists j, k = rev done ++ j /\ Forall2 (fun x y => f x = Ok y) l j) by now intros (j & -> & F)%H.
  induction l as [|x l IH]; simpl; intros done.
  - intros [= <-]. exists []. now rewrite reverse_eq, app_nil_r.
  - destruct (f x) as [y|] eqn:E; [|easy]. intros (j & -> & F)%IH. exists (y :: j).
    simpl. rewrite <- app_assoc. auto.
Qed.

Lemma each_ok {A B} (f : A -> result B) l k : each f l = Ok k -> forall x, In x l -> exists y, f x = Ok y.
Proof. intros F%each_spec. induction F; intros z []; subst; eauto. Qed.

Lemma inside_ok {A} place (r : result A) x : inside place r = Ok x -> r = Ok x.
Proof. now destruct r. Qed.

(** From a hypothesis that a computation succeeded, get one for each of its tests. *)
Ltac succeeded H :=
  cbv zeta in H;
  repeat match type of H with
  | (if ?test then _ else wrong _) = Ok _ => destruct test eqn:?; [|discriminate H]
  | match ?a with Ok _ => _ | Fail _ _ => _ end = Ok _ => destruct a eqn:?; [|discriminate H]
  end.
