package ltlf

import (
	"regexp"
	"slices"
	"strings"
)

// Next is the meaning of a bare X.
type Next int

// A strong next is false at the last time point, and a weak one is true there.
const (
	Guess Next = iota // the opposite of the formula's other next operators, or else strong
	Strong
	Weak
)

// unreserved has the letters that are operators in some tools and atoms in others.
const unreserved = "NYZOHVMST"

// settle decides what the tokens mean that differ from tool to tool.
func (f *File) settle(tokens []token, next Next) []token {
	tokens = f.unstack(f.freeLetters(tokens))
	uses := map[string]bool{}
	for _, t := range tokens {
		if t.kind == weakNext {
			uses[f.spelling(t)] = true
		} else if b, _ := f.bounds(t); b.strong || t.kind == strongNext {
			uses["X[!]"] = true
		}
	}
	f.black = uses["wX"]
	f.settleNext(tokens, next, uses["X[!]"], uses["wX"] || uses["WX"] || uses["N"])
	f.settleLast(tokens, uses["wX"] || uses["N"], uses["WX"] || uses["X[!]"])
	f.settleConstants(tokens, uses["wX"] || uses["N"])
	f.notePurePast(tokens)
	f.noteOperatorWords(tokens)
	return tokens
}

// freeLetters makes an atom of an unreserved letter where no operator can stand, as in "G(S -> F T)".
func (f *File) freeLetters(tokens []token) []token {
	afterFormula := false
	for i, t := range tokens {
		if t.to-t.from == 1 && !afterFormula && strings.Contains(unreserved, f.spelling(t)) {
			following := tokens[i+1]
			letterFollows := following.kind.binary() && strings.Contains(unreserved, f.spelling(following)) && !tokens[i+2].kind.startsFormula()
			if t.kind.binary() || !following.kind.startsFormula() && !letterFollows {
				tokens[i].kind = atom
			}
		}
		afterFormula = tokens[i].kind.operand() || t.kind == closing
	}
	return tokens
}

var shortName = regexp.MustCompile(`^[a-z][0-9]*$`)

// glued reports whether Spot would have printed this word for operators before a small name, such as "GFa".
func glued(word string) bool {
	letters := stacked(word)
	return 0 < letters && letters < len(word) && (word[letters] == '_' || 'a' <= word[letters] && word[letters] <= 'z')
}

// unstack splits "GF" before a formula, where it cannot be an atom, and "GFa" if the formula looks like Spot's.
func (f *File) unstack(tokens []token) []token {
	splitGlued := f.looksLikeSpot(tokens)
	operators := func(i int) int {
		if tokens[i].kind != atom {
			return 0
		}
		word := f.spelling(tokens[i])
		if letters := stacked(word); letters == len(word) && tokens[i+1].kind.startsFormula() || splitGlued && glued(word) {
			return letters
		}
		return 0
	}
	split := make([]token, 0, len(tokens))
	for i, t := range tokens {
		for range operators(i) {
			letter := token{words[f.text[t.from:t.from+1]], t.from, t.from + 1}
			split, t.from = append(split, letter), letter.to
		}
		if t.from < t.to || t.kind == end {
			split = append(split, t)
		}
	}
	return split
}

// looksLikeSpot weighs the signs for and against reading "Fa" as "F a", and notes any doubt.
func (f *File) looksLikeSpot(tokens []token) bool {
	var candidates []token
	small, against := map[string]bool{}, false
	for i, t := range tokens {
		if t.kind != atom {
			continue
		}
		switch word := f.spelling(t); {
		case glued(word):
			candidates = append(candidates, t)
		case 'A' <= word[0] && word[0] <= 'Z':
			against = against || stacked(word) < len(word)
		case word[0] == '"':
			continue
		default:
			small[word] = true
		}
		// Spot writes neither "F a" nor "F(a)".
		before := i - 1
		if i > 0 && tokens[i-1].kind == opening && tokens[i+1].kind == closing {
			before--
		}
		against = against || before >= 0 && slices.Contains([]string{"F", "G", "X"}, f.spelling(tokens[before]))
	}
	likely := slices.IndexFunc(candidates, func(t token) bool {
		word := f.spelling(t)
		name := word[stacked(word):]
		return stacked(word) > 1 || small[name] || shortName.MatchString(name) && word != "Go"
	})
	if len(candidates) == 0 || against && likely < 0 {
		return false
	}
	t := candidates[max(likely, 0)]
	word := f.spelling(t)
	apart := word[:stacked(word)] + " " + word[stacked(word):]
	if likely >= 0 && !against {
		f.note(t.from, "taking %s as %s, as Spot does; write %q for an atom", word, apart, word)
		return true
	}
	f.note(t.from, "taking %s as one atom; write %s for what Spot means by it", word, apart)
	return false
}

func (f *File) settleNext(tokens []token, next Next, hasStrong, hasWeak bool) {
	f.bareNext = strongNext
	if next == Weak || next == Guess && hasStrong && !hasWeak {
		f.bareNext = weakNext
	}
	unsaid := next == Guess && hasStrong == hasWeak
	for i, t := range tokens {
		if b, bounded := f.bounds(t); unsaid && (t.kind == bareNext || bounded && !b.strong) {
			f.note(t.from, "taking X as the strong next, which is false at the last time point; --next weak takes it as Spot and Lydia do")
			unsaid = false
		}
		if t.kind == bareNext {
			tokens[i].kind = f.bareNext
		}
	}
}

// settleLast reads "last" as LTLf2DFA and Lydia do, unless the formula is BLACK's or aaltaf's.
func (f *File) settleLast(tokens []token, isAtom, isConstant bool) {
	for i, t := range tokens {
		switch {
		case t.kind != last:
		case isAtom:
			tokens[i].kind = atom
		case !isConstant || f.spelling(t) != "last":
			f.note(t.from, `taking %s as "this is the last time point"; write it in double quotes for an atom`, f.spelling(t))
			return
		}
	}
}

// constantWords has our spelling of the words that LTLf2DFA or flloat take for constants, in any letter case.
var constantWords = map[string]string{"start": "!Y true", "end": "false", "last": "last"}

// settleConstants says how those words are read. They are common names, so they stay atoms. The one exception
// is "start" in a formula about the past that has another of LTLf2DFA's spellings.
func (f *File) settleConstants(tokens []token, areAtoms bool) {
	startsTrace := slices.ContainsFunc(tokens, among(pastKinds)) &&
		slices.ContainsFunc(tokens, func(t token) bool { return t.kind == last || f.spelling(t) == "WY" })
	noted := map[string]bool{}
	for i, t := range tokens {
		if t.kind != atom || areAtoms || int(t.to-t.from) > len("start") {
			continue
		}
		word := strings.ToLower(f.spelling(t))
		ours, isConstant := constantWords[word]
		if word == "start" && startsTrace {
			tokens[i].kind = first
		}
		switch {
		case !isConstant || noted[word]:
			continue
		case tokens[i].kind == first:
			f.note(t.from, `taking %s as "this is the first time point", as LTLf2DFA does; write it in double quotes for an atom`, f.spelling(t))
		default:
			f.note(t.from, "taking %s as an atom, which double quotes confirm; for the constant of LTLf2DFA or flloat, write %s", f.spelling(t), ours)
		}
		noted[word] = true
	}
}

var pastKinds = []kind{previous, weakPrevious, once, historically, since, trigger}

func among(kinds []kind) func(token) bool {
	return func(t token) bool { return slices.Contains(kinds, t.kind) }
}

func (f *File) notePurePast(tokens []token) {
	future := []kind{last, strongNext, weakNext, eventually, always, until, release, weakUntil, strongRelease}
	if slices.ContainsFunc(tokens, among(future)) {
		return
	}
	if i := slices.IndexFunc(tokens, among(pastKinds)); i >= 0 {
		f.note(tokens[i].from, "the formula is read at time 0, which has no past; write F(last & (...)) to read it at the end, as LTLf2DFA does")
	}
}

// operatorWords has our spelling of the words that other notations put before a formula.
var operatorWords = map[string]string{
	"not": "!", "neg": "!", "next": "X", "always": "G", "globally": "G", "eventually": "F", "finally": "F",
	"once": "O", "historically": "H", "yesterday": "Y", "previous": "Y", "prev": "Y",
	"and": "&", "or": "|", "implies": "->", "iff": "<->", "until": "U", "release": "R", "since": "S",
}

// noteOperatorWords speaks up at "not(a)", which is an atom with an argument. It keeps
// quiet at "release(lock)" and the like, where a binary operator would lack an operand.
func (f *File) noteOperatorWords(tokens []token) {
	for _, t := range tokens {
		word, arguments, applied := strings.Cut(f.spelling(t), "(")
		operator, known := operatorWords[word]
		if !applied || !known {
			continue
		}
		if unary := operator == "!" || words[operator].unary(); unary || strings.Contains(arguments, ",") {
			f.note(t.from, "taking %.40s as one atom, and not as the operator %s; double quotes say that an atom is meant", f.spelling(t), operator)
			return
		}
	}
}
