(** Numbers as they are written, and their exact values. *)

From Coq Require Import Zpow_alt.
From Transversal Require Export Text.
Open Scope Z_scope.

Definition max_digits : Z := 100000.
Definition max_list_digits : Z := 1000000000.

Section Characters.
Open Scope byte_scope.
Definition is_digit c := match c with "0" | "1" | "2" | "3" | "4" | "5" | "6" | "7" | "8" | "9" => true | _ => false end.
Definition is_zero c := match c with "0" => true | _ => false end.
Definition is_sign c := match c with "+" | "-" => true | _ => false end.
Definition is_minus c := match c with "-" => true | _ => false end.
Definition is_point c := match c with "." => true | _ => false end.
Definition is_slash c := match c with "/" => true | _ => false end.
Definition is_e c := match c with "e" | "E" => true | _ => false end.
End Characters.

(** Cut from the front of a text at most one character of a kind, or as many as there are. *)
Definition one (kind : byte -> bool) (s : text) : text * text :=
  match s with c :: rest => if kind c then ([c], rest) else ([], s) | [] => ([], s) end.

Fixpoint many_onto (kind : byte -> bool) (done s : text) : text * text :=
  match s with
  | c :: rest => if kind c then many_onto kind (c :: done) rest else (reverse done, s)
  | [] => (reverse done, s)
  end.
Definition many (kind : byte -> bool) : text -> text * text := many_onto kind [].

(** The pieces of -12.50e+3 or of -7/2, in order. Any may be empty. *)
Record numeral := {
  sign : text; units : text; point : text; decimals : text;
  e : text; power_sign : text; power : text;
  slash : text; below : text; leftover : text
}.

Definition cut (s : text) : numeral :=
  let (sign, s) := one is_sign s in
  let (units, s) := many is_digit s in
  let (point, s) := one is_point s in
  let (decimals, s) := many is_digit s in
  let (e, s) := one is_e s in
  let (power_sign, s) := if empty e then ([], s) else one is_sign s in
  let (power, s) := many is_digit s in
  let (slash, s) := one is_slash s in
  let (below, s) := many is_digit (snd (many is_zero s)) in
  Build_numeral sign units point decimals e power_sign power slash below s.

(** What a string may hold: a decimal such as "1", ".5", "+5." or "1e30", or "p/q" with q > 0. *)
Definition is_number (x : numeral) : bool :=
  empty (leftover x) &&
  if empty (slash x) then negb (empty (units x) && empty (decimals x)) && Bool.eqb (empty (e x)) (empty (power x))
  else negb (empty (units x)) && empty (point x) && empty (e x) && negb (empty (below x)).

(** What JSON allows: no "+", no "/", no needless leading zero, and digits on both sides of a point. *)
Definition is_json_number (x : numeral) : bool :=
  is_number x && forallb is_minus (sign x) && empty (slash x) &&
  match units x with [] => false | c :: rest => negb (is_zero c) || empty rest end &&
  Bool.eqb (empty (point x)) (empty (decimals x)).

Definition natural : text -> Z := positional 10 (fun c => ordinal c - ordinal "0") 0.
Definition signed (sign digits : text) : Z := if existsb is_minus sign then - natural digits else natural digits.
Definition ten_to (k : Z) : Z := Zpower_alt 10 (Z.max k 0).

Definition value_of (x : numeral) : Q :=
  let top := signed (sign x) (append (units x) (decimals x)) in
  let bottom := if empty (slash x) then 1 else natural (below x) in
  let shift := signed (power_sign x) (power x) - len (decimals x) in
  reduce (top * ten_to shift # Z.to_pos (bottom * ten_to (- shift))).

(** * Limits. They only refuse, so they have no bearing on what a number means. *)

Definition digits (x : numeral) : Z :=
  if max_digits <? len (power_sign x) + len (power x) then max_digits + 1
  else Z.max (len (units x) + len (decimals x)) (len (below x)) + natural (power x).

Fixpoint common_denominator_below (bound : Z) (scale : positive) (xs : list Q) : bool :=
  match xs with
  | [] => true
  | x :: xs =>
      let scale := (scale * Qden (reduce (Zpos scale # Qden x)))%positive in
      (Zpos scale <? bound) && common_denominator_below bound scale xs
  end.

Definition values_of (xs : list numeral) : result (list Q) :=
  let lengths := image digits xs in
  let all := fold_left Z.add lengths 0 in
  if existsb (Z.ltb max_digits) lengths then beyond "a number is longer than the limit of 100000 digits"
  else if max_list_digits <? all then beyond "the numbers have more digits in all than the limit of 1000000000"
  else
    let values := image value_of xs in
    let most := Z.min max_digits (quotient max_list_digits (Z.to_pos (len xs))) in
    if all <? most then Ok values (* This spares nearly every list the power. *)
    else if common_denominator_below (ten_to most) 1 values then Ok values
    else beyond "the common denominator is longer than the limit of 100000 digits, or of 1000000000 in all".
