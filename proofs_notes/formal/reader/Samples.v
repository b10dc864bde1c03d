(** What the reader makes of some files, and the proof that it never confuses two names.
    Inside a Coq string, a quotation mark is written twice. *)

From Transversal Require Import Documents.
Open Scope string_scope.
Open Scope Z_scope.

Theorem code_injective s t : code s = code t -> s = t.
Proof.
  unfold code. rewrite !positional_eq. set (F := fun s => fold_left (fun n c => 256 * n + ordinal c) s 1).
  assert (Last : forall s c, F (s ++ [c])%list = 256 * F s + ordinal c) by (intros; apply fold_left_app).
  assert (Range : forall c, 0 <= ordinal c < 256) by (intros c; pose proof (to_N_bounded c); unfold ordinal; lia).
  assert (Pos : forall s, 0 < F s) by (intros u; induction u as [|c u] using rev_ind; [easy|rewrite Last; specialize (Range c); lia]).
  intros E. apply Z2Pos.inj in E; [|apply Pos..]. change (F s = F t) in E. assert (Nil : F [] = 1) by reflexivity.
  revert t E. induction s as [|c s IH] using rev_ind; intros t; induction t as [|d t _] using rev_ind;
    rewrite ?Last; intros E; [reflexivity|..].
  - specialize (Pos t). specialize (Range d). lia.
  - specialize (Pos s). specialize (Range c). lia.
  - pose proof (Range c). pose proof (Range d). rewrite (IH t) by lia.
    assert (B : Byte.to_N c = Byte.to_N d) by (unfold ordinal in *; lia).
    apply (f_equal Byte.of_N) in B. rewrite !of_to_N in B. congruence.
Qed.

Definition read (s : string) : result json := parse_json (spelt s).
Definition refused {A} (r : result A) : bool := if r then false else true.

Example values :
  read " {""a"": [1, -2.5e3, true, null], ""b"": {}} " =
  Ok (Object [(spelt "a", Array [Integer (spelt "1"); Decimal (spelt "-2.5e3"); Boolean true; Null]); (spelt "b", Object [])]).
Proof. vm_compute. reflexivity. Qed.

Example escapes : read """\u00e9\/\ud83d\ude00""" = Ok (Str (spelt "é/😀")).
Proof. vm_compute. reflexivity. Qed.

Example utf16 : parse_json [xff; xfe; x22; x00; xe9; x00; x22; x00] = Ok (Str (spelt "é")).
Proof. vm_compute. reflexivity. Qed.

Example not_json :
  forallb (fun s => refused (read s)) [""; "[1,]"; "[1] 2"; "01"; "1."; "NaN"; "{""a"": 1, ""\u0061"": 2}"; """\x"""] = true.
Proof. vm_compute. reflexivity. Qed.

Example exact_numbers :
  (let* j := read "[3, 0.1, -1.5e2, 25E-2, ""14/4"", ""+.5""]" in numbers j) = Ok [3 # 1; 1 # 10; -150 # 1; 1 # 4; 7 # 2; 1 # 2]%Q.
Proof. vm_compute. reflexivity. Qed.

Example not_numbers :
  forallb (fun s => refused (a_number (Str (spelt s)))) [""; "."; "1/0"; "1/-2"; "1.5/2"; "1e"; " 1"; "nan"; "1e100000"] = true.
Proof. vm_compute. reflexivity. Qed.

Definition named (s : string) : vertex := code (spelt s).

Example two_files :
  match parse
    (spelt "{""blocks"": [[""a"", ""b""], [7]], ""edges"": [[""a"", ""7""]],
             ""weights"": {""b"": ""7/2""}, ""multiplicities"": {""a"": 3}}")
    (spelt "{""task"": ""approximate"", ""parameters"": {""loss"": 0.1}, ""answer"": {""transversal"": [""b"", 7]}}")
  with
  | Ok (G, r, a) =>
      blocks G = [[named "a"; named "b"]; [named "7"]] /\ edges G = [(named "a", named "7")] /\
      map (w G) (vertices G) = [0; 7 # 2; 0]%Q /\ map (m G) (vertices G) = [3; 1; 1]%positive /\
      r = Approximate (1 # 10) /\ a = Found [named "b"; named "7"]
  | Fail _ _ => False
  end.
Proof. vm_compute. repeat split. Qed.
