(** From text to JSON values. Tokens are pushed on a stack, and a closing bracket gathers up its contents. *)

From Transversal Require Export Numbers Tables.
Open Scope Z_scope.

Inductive json :=
| Null
| Boolean (b : bool)
| Integer (s : text)  (* a number with no point and no exponent, as written *)
| Decimal (s : text)  (* any other number, as written *)
| Str (s : text)      (* with its escapes resolved *)
| Array (entries : list json)
| Object (fields : list (text * json)).

Inductive token := Value (j : json) | OpenArray | OpenObject | Comma | Colon.

(** * Lists and objects. The stack has the last token first. *)

Fixpoint gather_entries (later : list json) (stack : list token) : result (list token) :=
  match stack with
  | Value j :: Comma :: stack => gather_entries (j :: later) stack
  | Value j :: OpenArray :: stack => Ok (Value (Array (j :: later)) :: stack)
  | _ => wrong "not JSON: a list is malformed"
  end.

Definition close_array (stack : list token) : result (list token) :=
  match stack with OpenArray :: stack => Ok (Value (Array []) :: stack) | _ => gather_entries [] stack end.

Fixpoint gather_fields (later : list (text * json)) (stack : list token) : result (list token) :=
  match stack with
  | Value j :: Colon :: Value (Str key) :: Comma :: stack => gather_fields ((key, j) :: later) stack
  | Value j :: Colon :: Value (Str key) :: OpenObject :: stack =>
      let fields := (key, j) :: later in
      need distinct (image (fun field => code (fst field)) fields) else "an object repeats a key";
      Ok (Value (Object fields) :: stack)
  | _ => wrong "not JSON: an object is malformed"
  end.

Definition close_object (stack : list token) : result (list token) :=
  match stack with OpenObject :: stack => Ok (Value (Object []) :: stack) | _ => gather_fields [] stack end.

(** * Words: whatever stands between punctuation, outside strings *)

Definition word (s : text) : result json :=
  let x := cut s in
  if is_json_number x then
    if negb (empty (point x) && empty (e x)) then Ok (Decimal s)
    else if len (units x) <=? max_digits then Ok (Integer s)
    else beyond "a number is longer than the limit of 100000 digits"
  else if is "null" s then Ok Null
  else if is "true" s then Ok (Boolean true)
  else if is "false" s then Ok (Boolean false)
  else wrong "not JSON: a word is not a number, true, false or null".

Definition push_word (seen : text) (stack : list token) : result (list token) :=
  if empty seen then Ok stack else let* j := word (reverse seen) in Ok (Value j :: stack).

(** * Characters *)

Inductive role := Letter | Space | Quote | Backslash | Push (t : token) | CloseArray | CloseObject.

Definition role_of (c : byte) : role :=
  match c with
  | " " | x09 | x0a | x0d => Space
  | """" => Quote
  | "\" => Backslash
  | "[" => Push OpenArray
  | "{" => Push OpenObject
  | "," => Push Comma
  | ":" => Push Colon
  | "]" => CloseArray
  | "}" => CloseObject
  | _ => Letter
  end%byte.

Definition short_escape (c : byte) : option byte :=
  match c with
  | """" => Some """" | "\" => Some "\" | "/" => Some "/"
  | "b" => Some x08 | "t" => Some x09 | "n" => Some x0a | "f" => Some x0c | "r" => Some x0d
  | _ => None
  end%byte.

Definition hex_digit (c : byte) : Z :=
  let n := ordinal c in
  if is_digit c then n - ordinal "0"
  else if within (ordinal "a") n (ordinal "f") then 10 + n - ordinal "a"
  else if within (ordinal "A") n (ordinal "F") then 10 + n - ordinal "A"
  else -1.

(** The number in five characters of the form uXXXX, or -1. *)
Definition long_escape (u : byte) (hex : text) : Z :=
  if is "u" [u] && forallb (fun c => 0 <=? hex_digit c) hex then positional 16 hex_digit 0 hex else -1.

(** * The scanner. [seen] is the word or the string so far, backwards. *)

Fixpoint unquoted (seen : text) (stack : list token) (input : text) : result (list token) :=
  match input with
  | [] => push_word seen stack
  | c :: input =>
      match role_of c with
      | Letter | Backslash => unquoted (c :: seen) stack input
      | Space => let* stack := push_word seen stack in unquoted [] stack input
      | Quote => let* stack := push_word seen stack in quoted [] stack input
      | Push t => let* stack := push_word seen stack in unquoted [] (t :: stack) input
      | CloseArray => let* stack := push_word seen stack in let* stack := close_array stack in unquoted [] stack input
      | CloseObject => let* stack := push_word seen stack in let* stack := close_object stack in unquoted [] stack input
      end
  end

with quoted (seen : text) (stack : list token) (input : text) : result (list token) :=
  match input with
  | [] => wrong "not JSON: a string does not end"
  | c :: input =>
      match role_of c with
      | Quote => unquoted [] (Value (Str (reverse seen)) :: stack) input
      | Backslash => escaped seen stack input
      | _ => need negb (is_control c) else "not JSON: a string has a control character";
             quoted (c :: seen) stack input
      end
  end

(** Two escapes that form a surrogate pair are one character. A surrogate alone stands for itself. *)
with escaped (seen : text) (stack : list token) (input : text) : result (list token) :=
  match input with
  | [] => wrong "not JSON: a string does not end"
  | u :: input =>
      match short_escape u, input with
      | Some c, _ => quoted (c :: seen) stack input
      | None, a :: b :: c :: d :: input =>
          let n := long_escape u [a; b; c; d] in
          need 0 <=? n else "not JSON: a string has a bad escape";
          match input with
          | s :: u :: a :: b :: c :: d :: later =>
              let next := long_escape u [a; b; c; d] in
              if high n && is "\" [s] && low next then quoted (rev_append (utf8 (joined n next)) seen) stack later
              else quoted (rev_append (utf8 n) seen) stack input
          | _ => quoted (rev_append (utf8 n) seen) stack input
          end
      | None, _ => wrong "not JSON: a string has a bad escape"
      end
  end.

(** * Files *)

Fixpoint nested_within (depth : nat) (j : json) : bool :=
  match j, depth with
  | (Array _ | Object _), O => false
  | Array entries, S depth => forallb (nested_within depth) entries
  | Object fields, S depth => forallb (fun field => nested_within depth (snd field)) fields
  | _, _ => true
  end.

Definition parse_json (file : list byte) : result json :=
  let* s := decode file in
  let* stack := unquoted [] [] s in
  match stack with
  | [Value j] => if nested_within 32 j then Ok j else beyond "lists and objects are nested deeper than the limit of 32"
  | _ => wrong "not JSON: the file is not one complete value"
  end.
