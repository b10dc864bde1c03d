(** From the bytes of a file to its text, which is kept as UTF-8. *)

From Coq Require Export Strings.Byte.
From Transversal Require Export Results Rationals.
Open Scope Z_scope.

Definition text := list byte.
Definition spelt : string -> text := String.list_byte_of_string.
Definition is (word : string) (s : text) : bool := equal Byte.eqb s (spelt word).

Definition ordinal (c : byte) : Z := Z.of_N (Byte.to_N c).
Definition byte_of (n : Z) : byte := match Byte.of_N (Z.to_N n) with Some c => c | None => x00 end.
Definition within (low n high : Z) : bool := (low <=? n) && (n <=? high).

(** Below 0x80, and below 0x20. The bits come lowest first. *)
Definition is_ascii (c : byte) : bool := let '(_, (_, (_, (_, (_, (_, (_, b7))))))) := to_bits c in negb b7.
Definition is_control (c : byte) : bool :=
  let '(_, (_, (_, (_, (_, (b5, (b6, b7))))))) := to_bits c in negb (b5 || b6 || b7).

(** * UTF-8 *)

Definition utf8 (n : Z) : text :=
  let tail x := byte_of (0x80 + x - 0x40 * quotient x 0x40) in
  if n <? 0x80 then [byte_of n]
  else if n <? 0x800 then [byte_of (0xC0 + quotient n 0x40); tail n]
  else if n <? 0x10000 then [byte_of (0xE0 + quotient n 0x1000); tail (quotient n 0x40); tail n]
  else [byte_of (0xF0 + quotient n 0x40000); tail (quotient n 0x1000); tail (quotient n 0x40); tail n].

Definition high (n : Z) : bool := within 0xD800 n 0xDBFF.
Definition low (n : Z) : bool := within 0xDC00 n 0xDFFF.
Definition joined (h l : Z) : Z := 0x10000 + 0x400 * (h - 0xD800) + (l - 0xDC00).
Definition is_character (n : Z) : bool := within 0 n 0x10FFFF && negb (high n || low n).

(** Whether two to four bytes are how [utf8] writes a character. [mark] is the first byte's prefix. *)
Definition encodes (mark : Z) (first : byte) (others : text) : bool :=
  let n := positional 0x40 (fun c => ordinal c - 0x80) (ordinal first - mark) others in
  is_character n && equal Byte.eqb (utf8 n) (first :: others).

Fixpoint is_utf8 (s : text) : bool :=
  match s with [] => true | a :: s => if is_ascii a then is_utf8 s else
  match s with [] => false | b :: s => if encodes 0xC0 a [b] then is_utf8 s else
  match s with [] => false | c :: s => if encodes 0xE0 a [b; c] then is_utf8 s else
  match s with [] => false | d :: s => encodes 0xF0 a [b; c; d] && is_utf8 s
  end end end end.

(** * UTF-16 and UTF-32. [done] is the text so far, backwards. *)

Definition big_endian : text -> Z := positional 256 ordinal 0.
Definition little_endian (s : text) : Z := big_endian (reverse s).

Fixpoint from_utf16 (number : text -> Z) (done s : text) : result text :=
  match s with
  | [] => Ok (reverse done)
  | a :: b :: s =>
      let n := number [a; b] in
      if is_character n then from_utf16 number (rev_append (utf8 n) done) s else
      match s with
      | c :: d :: s =>
          need high n && low (number [c; d]) else "not UTF-16 text";
          from_utf16 number (rev_append (utf8 (joined n (number [c; d]))) done) s
      | _ => wrong "not UTF-16 text"
      end
  | _ => wrong "not UTF-16 text"
  end.

Fixpoint from_utf32 (number : text -> Z) (done s : text) : result text :=
  match s with
  | [] => Ok (reverse done)
  | a :: b :: c :: d :: s =>
      let n := number [a; b; c; d] in
      need is_character n else "not UTF-32 text";
      from_utf32 number (rev_append (utf8 n) done) s
  | _ => wrong "not UTF-32 text"
  end.

(** * Files. JSON begins with an ASCII character or a byte-order mark, and either gives the encoding away. *)

Definition starts (prefix s : text) : bool := equal Byte.eqb prefix (firstn (length prefix) s).
Definition unmarked (s : text) : text := if starts [xef; xbb; xbf] s then skipn 3 s else s.

Definition decode (file : list byte) : result text :=
  let* s :=
    if starts [x00; x00] file then from_utf32 big_endian [] file
    else if starts [xff; xfe; x00; x00] file || starts [x00; x00; x00] (tl file) then from_utf32 little_endian [] file
    else if starts [xfe; xff] file || starts [x00] file then from_utf16 big_endian [] file
    else if starts [xff; xfe] file || starts [x00] (tl file) then from_utf16 little_endian [] file
    else need is_utf8 file else "not UTF-8 text"; Ok file in
  Ok (unmarked (unmarked s)). (* A file that was converted from one with a mark may have two. *)

(** * A text as a number: 1 and then its bytes, in base 256. Different texts get different numbers. *)

Definition code (s : text) : positive := Z.to_pos (positional 256 ordinal 1 s).
