(** The theorems that the checker must have, with their statements. The build fails if one is missing, says
    anything else, or rests on an assumption. *)

From Transversal Require Import Checker.

Definition audit_check_sound : forall task instance_file certificate_file r a,
  check task instance_file certificate_file = Verified r a ->
  exists G, Documents.parse instance_file certificate_file = Ok (G, r, a) /\ Spec.well_formed G /\ Spec.claim G r a /\
            forall t, task = Some t -> t = spelt (task_of r)
  := check_sound.
Print Assumptions audit_check_sound.

Definition audit_status_sound : forall task instance_file certificate_file,
  status (check task instance_file certificate_file) = 0%Z ->
  exists G r a, Documents.parse instance_file certificate_file = Ok (G, r, a) /\ Spec.well_formed G /\ Spec.claim G r a
  := status_sound.
Print Assumptions audit_status_sound.
