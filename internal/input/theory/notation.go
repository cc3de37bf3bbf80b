package theory

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// A notion is something that a formula can say, with our spellings of it and
// those of LTL, Spot, Promela, C, PDL and logic textbooks.
type notion struct {
	name, tel, del string
	// before has the spellings that stand before an operand, and between those that follow one.
	before, between string
}

// Each theory's operators are listed too, as they are foreign to the other. An
// empty tel or del says that only the other theory has the notion.
var notions = []notion{
	{"not", "~ f", "~ f", "! not NOT ¬", "~ ! not"},
	{"and", "f & g", "f & g", "", `&& /\ and AND ∧`},
	{"or", "f | g", "f | g", "", `|| \/ or OR v ∨`},
	{"implies", "f -> g", "f -> g", "", "=> ==> --> ---> implies IMPLIES → ⇒ ⊃"},
	{"follows from", "f <- g", "g -> f", "", "<- <-- <= <== if ← ⇐"},
	{"exactly if", "f <-> g", "f <-> g", "<->", "<> <=> <==> <--> <---> = == === iff IFF equiv equivalent ↔ ⇔ ≡"},
	{"either but not both", "~ (f <-> g)", "~ (f <-> g)", "", "!= ^^ <+> <~> xor XOR ⊕"},
	{"true", "&true", "&true", "⊤ true tt", ""},
	{"false", "&false", "&false", "⊥ false ff", ""},
	{"this is the first point", "&initial", "&initial", "initial first", ""},
	{"this is the last point", "&final", "&final", "final last", ""},
	{"next", "> f", "&t .>? f", "> X () next ○ ◯", ""},
	{"next, if there is one", ">: f", "&t .>* f", ">: N WX wX weaknext ●", ""},
	{"n steps on", "n > f", "&t ^ n .>? f", "", "> >: >>"},
	{"and next", "f ;> g", "f .>? g", "", ";> ;>:"},
	{"eventually", ">? f", "* &t .>? f", ">? F <> eventually finally ◇ ◊ ⋄ ♢", ""},
	{"always", ">* f", "* &t .>* f", ">* G [] always globally □ ◻ ☐", ""},
	{"always eventually", ">* >? f", "* &t .>* * &t .>? f", "GF", ""},
	{"eventually always", ">? >* f", "* &t .>? * &t .>* f", "FG", ""},
	{"at the last point", ">> f", "* &t .>? &final & f", ">>", ""},
	{"until", "f >? g", "* f .>? g", "", ">? U until stronguntil"},
	{"weak until", "g >* (f | g)", "* ~ g .>* f | g", "", "W weakuntil unless"},
	{"release", "f >* g", "* ~ f .>* g", "", ">* R V release releases"},
	{"strong release", "g >? (f & g)", "* g .>? f & g", "", "M"},
	{"leads to", ">* (f -> >? g)", "* &t .>* f -> * &t .>? g", "", "~> ↝ ⇝"},
	{"previously", "< f", "", "< Y previous prev", ""},
	{"previously, unless this is the start", "<: f", "", "<: Z", ""},
	{"n steps back", "n < f", "", "", "< <: <<"},
	{"and previously", "f <; g", "", "", "<; <:;"},
	{"once", "<? f", "", "<? O P once ◆ ♦", ""},
	{"so far always", "<* f", "", "<* H historically ■", ""},
	{"at the first point", "<< f", "", "<<", ""},
	{"since", "f <? g", "", "", "<? S since"},
	{"trigger", "f <* g", "", "", "<* T trigger triggered"},
	{"after some run of a path", "", "p .>? f", "⟨", ".>? .> <>-> <>=>"},
	{"after every run of a path", "", "p .>* f", "", ".>* |-> |=>"},
	{"one path after another", "", "p ;; q", "", ";;"},
	{"repetition", "", "* p", "*", ""},
	{"a test", "", "? f", "?", ""},
	// One of these follows an operator in "a* .>? b" and "a? ;; b".
	{"a star or a test", "", "* p or ? f, with the operator first (p+ is p ;; * p)", ".>? .>* ;; +", ""},
	{"a window", "[m,n] >? f", "p ^ [m,n]", "", ".."},
}

func (n notion) spellings(afterOperand bool) []string {
	if afterOperand {
		return strings.Fields(n.between)
	}
	return strings.Fields(n.before)
}

func (n notion) advice(theory string) string {
	ours, theirs, other := n.tel, n.del, Del
	if theory == Del {
		ours, theirs, other = n.del, n.tel, Tel
	}
	if ours == "" {
		return fmt.Sprintf("for %q use &%s and write %s", n.name, other, theirs)
	}
	return fmt.Sprintf("for %q write %s", n.name, ours)
}

// joinedPrefixes matches Spot's operators without spaces between them, as in "XXG a".
var joinedPrefixes = regexp.MustCompile(`^[XFG]+$`)

// Misspelling returns an error that names our spelling if a word or an operator
// is another notation's, and otherwise nil.
func Misspelling(theory, spelling string, afterOperand bool) error {
	if _, ours := priority(theory, spelling, !afterOperand); ours {
		return nil
	}
	if !afterOperand && spelling != "GF" && spelling != "FG" && joinedPrefixes.MatchString(spelling) {
		spelling = spelling[:1]
	}
	for _, n := range notions {
		if slices.Contains(n.spellings(afterOperand), spelling) {
			advice := n.advice(theory)
			if theory == Del && spelling == "<" && !afterOperand {
				advice = "for <p> f write p .>? f, and " + advice
			}
			return fmt.Errorf("%w; %s", unknownOperator(theory, spelling, afterOperand), advice)
		}
	}
	return nil
}

// MeantOperator returns our spelling if an atom, such as true or until(a,b), is
// another notation's operator, and otherwise "". The arity is without the time.
func MeantOperator(theory, name string, arity int) string {
	for _, n := range notions {
		constant := strings.HasPrefix(n.tel, "&")
		if arity <= 2 && constant == (arity == 0) && slices.Contains(n.spellings(arity == 2), name) {
			return n.advice(theory)
		}
	}
	return ""
}

func unknownOperator(theory, spelling string, afterOperand bool) error {
	role := "before an operand"
	if afterOperand {
		role = "between two operands"
	}
	return fmt.Errorf("&%s has no operator %s to stand %s", theory, spelling, role)
}

// foreignOperators lists what clingo takes for an operator and the theory does not have.
func foreignOperators(theory string, afterOperand bool) (foreign []string) {
	for _, n := range notions {
		for _, spelling := range n.spellings(afterOperand) {
			if _, ours := priority(theory, spelling, !afterOperand); !ours && isOperator(spelling) {
				foreign = append(foreign, spelling)
			}
		}
	}
	return foreign
}

// OperatorCharacters are those that clingo's lexer joins into one operator.
const OperatorCharacters = `/!<=>+-*\?&@|:;~^.`

func isOperator(name string) bool {
	return name == "not" || name != "" && strings.IndexByte(OperatorCharacters, name[0]) >= 0
}
