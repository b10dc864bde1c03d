(** From JSON values to the kinds of field that the format has. *)

From Transversal Require Export Json.
Open Scope Z_scope.

(** * Objects *)

Definition fields := list (text * json).

Definition an_object (j : json) : result fields :=
  match j with Object f => Ok f | _ => wrong "must be an object" end.

(** An object with no keys but these. *)
Definition a_record (keys : list string) (j : json) : result fields :=
  let* f := an_object j in
  need forallb (fun field => existsb (fun key => is key (fst field)) keys) f else "has an unknown field";
  Ok f.

Definition field (f : fields) (key : string) : option json := option_map snd (find (fun x => is key (fst x)) f).
Definition has (f : fields) (key : string) : bool := if field f key then true else false.

Definition required {A} (f : fields) (key : string) (read : json -> result A) : result A :=
  inside key match field f key with Some j => read j | None => wrong "is missing" end.

Definition optional {A} (f : fields) (key : string) (absent : json) (read : json -> result A) : result A :=
  inside key (read match field f key with Some j => j | None => absent end).

(** * Lists *)

Definition a_list (j : json) : result (list json) :=
  match j with Array l => Ok l | _ => wrong "must be a list" end.

Definition list_of {A} (read : json -> result A) (j : json) : result (list A) := let* l := a_list j in each read l.

Definition two_of {A} (read : json -> result A) (j : json) : result (A * A) :=
  match j with
  | Array [x; y] => let* x := read x in let* y := read y in Ok (x, y)
  | _ => wrong "must be a list of two"
  end.

(** * Numbers *)

Definition a_boolean (j : json) : result bool :=
  match j with Boolean b => Ok b | _ => wrong "must be true or false" end.

Definition a_json_integer (j : json) : result Z :=
  match j with
  | Integer s => let (sign, digits) := one is_sign s in Ok (signed sign digits)
  | _ => wrong "must be a JSON integer"
  end.

Definition a_numeral (j : json) : result numeral :=
  match j with
  | Integer s | Decimal s | Str s => let x := cut s in need is_number x else "must be a number"; Ok x
  | _ => wrong "must be a number"
  end.

Definition numbers (j : json) : result (list Q) := let* xs := list_of a_numeral j in values_of xs.

Definition a_number (j : json) : result Q :=
  let* x := a_numeral j in
  if digits x <=? max_digits then Ok (value_of x) else beyond "a number is longer than the limit of 100000 digits".

Definition an_integer (j : json) : result Z :=
  let* x := a_number j in need whole x else "must be an integer"; Ok (round_down x).

(** * Vertices. A vertex is the [code] of its name, and a JSON integer means its decimal string. *)

Definition a_name (j : json) : result vertex :=
  match j with
  | Str s => Ok (code s)
  | Integer s => Ok (code (if is "-0" s then spelt "0" else s))
  | _ => wrong "a name must be a string or an integer"
  end.

Section Known.
Variable known : vertex -> bool.

Definition a_vertex (j : json) : result vertex :=
  let* v := a_name j in need known v else "names an unknown vertex"; Ok v.

Definition vertex_set (j : json) : result (list vertex) :=
  let* l := list_of a_vertex j in need distinct l else "repeats a vertex"; Ok l.

(** An object keyed by vertices, as a function. [read] takes the list of all its values. *)
Definition by_vertex {A} (absent : A) (read : list json -> result (list A)) (j : json) : result (vertex -> A) :=
  let* f := an_object j in
  let* keys := each (fun field => a_vertex (Str (fst field))) f in
  let* values := read (image snd f) in
  Ok (lookup absent (tabulate (zip keys values))).

Definition a_table : json -> result (vertex -> Q) := by_vertex 0%Q (fun l => numbers (Array l)).

End Known.
