(** The whole checker, from the bytes of the two files to an exit status and a line, and its soundness. *)

From Transversal Require Export Answers.
Open Scope string_scope.

Inductive verdict :=
| Verified (r : request) (a : answer)
| Rejected (why : list string)
| BadInstance (why : list string)
| BadCertificate (why : list string).

(** [task] is the only task to accept, if there is one. *)
Definition check (task : option text) (instance_file certificate_file : list byte) : verdict :=
  match (let* j := parse_json instance_file in let* p := read_instance j in let* home := index (graph p) in Ok (p, home)) with
  | Fail _ why => BadInstance why
  | Ok (p, home) =>
      match parse_json certificate_file with
      | Fail _ why => BadCertificate why
      | Ok j =>
          match (let* (r, (a, e)) := read_certificate p j in
                 need match task with Some t => is (task_of r) t | None => true end else "the certificate is for another task";
                 let* _ := check_answer (graph p) home r a e in
                 Ok (r, a)) with
          | Ok (r, a) => Verified r a
          | Fail Malformed why => Rejected why
          | Fail PastLimit why => BadCertificate why
          end
      end
  end.

Definition status (v : verdict) : Z :=
  match v with Verified _ _ => 0 | Rejected _ => 1 | BadInstance _ | BadCertificate _ => 2 end.

Theorem check_sound task instance_file certificate_file r a :
  check task instance_file certificate_file = Verified r a ->
  exists G, parse instance_file certificate_file = Ok (G, r, a) /\ well_formed G /\ claim G r a /\
            forall t, task = Some t -> t = spelt (task_of r).
Proof.
  unfold check, parse. destruct (parse_json instance_file) as [i|]; [|easy]. destruct (read_instance i) as [p|]; [|easy].
  destruct (index (graph p)) as [home|] eqn:ok; [apply index_sound in ok|easy].
  destruct (parse_json certificate_file) as [j|]; [|easy]. destruct (read_certificate p j) as [(s & b & e)|[]]; try easy.
  destruct (match task with Some _ => _ | None => _ end) eqn:T; [|easy].
  destruct (check_answer _ _ _ _ _) as [u|[]] eqn:C; try easy. intros [= -> ->]. exists (graph p).
  split; [reflexivity|]. split; [apply ok|]. split; [eapply check_answer_sound; eassumption|].
  intros t ->. exact (equal_eq _ Byte.byte_dec_bl _ _ T).
Qed.

Corollary status_sound task instance_file certificate_file :
  status (check task instance_file certificate_file) = 0%Z ->
  exists G r a, parse instance_file certificate_file = Ok (G, r, a) /\ well_formed G /\ claim G r a.
Proof.
  destruct (check _ _ _) as [r a| | |] eqn:C; try easy. apply check_sound in C as (G & P & W & C & _). eauto 6.
Qed.

(** * The line to print *)

Definition in_words (r : request) (a : answer) : string :=
  match r, a with
  | Weighted, _ => "an independent transversal that weighs at least the sum of the blocks' mean weights"
  | Approximate _, _ => "an independent transversal that weighs at least 1 - loss times the sum of the blocks' mean weights"
  | It [] None, _ | (ItOrBd _ | Decide), Found _ => "an independent transversal"
  | It _ _, _ => "an independent transversal that avoids and includes what the parameters say"
  | Pair _ _, _ => "an independent transversal through each vertex of the pair, the same in every other block"
  | _, Obstructed _ _ _ _ _ =>
      "an obstruction at epsilon, ignoring any edges inside blocks. This does not prove that there is no independent transversal"
  | _, Infeasible => "the linear program P is infeasible at delta, ignoring any edges inside blocks"
  | Lp _, _ =>
      "an independent transversal that weighs at least the value, which is the optimum of P at delta, ignoring any edges inside blocks"
  | Pit _, _ =>
      "a partial independent transversal that weighs at least the value, which is the optimum of P* at delta, ignoring any edges inside blocks"
  | Strong, _ => "a strong colouring with as many colours as the largest block has vertices"
  | Fractional, _ => "a fractional strong colouring whose total weight is the size of a block"
  | Heaviest true, _ => "a partial independent transversal, and none weighs more than the bound"
  | _, Bounded _ _ => "an independent transversal, and none weighs more than the bound"
  | _, _ => "there is no independent transversal"
  end.

Definition line (v : verdict) : text :=
  spelt match v with
  | Verified r a =>
      String.concat "" ["VERIFIED: task "; task_of r; ": "; in_words r a; " (proved checker; steps are left unchecked)"]
  | Rejected why => String.concat ": " ("REJECTED" :: why)
  | BadInstance why | BadCertificate why => String.concat ": " why
  end.
