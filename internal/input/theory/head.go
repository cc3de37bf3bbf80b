package theory

import (
	"errors"
	"fmt"
	"slices"

	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// Role is what a temporal atom does in its rule.
type Role int

// The elements of the last three are a disjunction, which reading joins into one.
const (
	Checked        Role = iota // it is only decided on the answer set
	Premise                    // it is positive in the body of a rule with a head
	Head                       // it is a head, whose atoms rewriting has declared to the grounder
	UndeclaredHead             // it is a head that the host grounds, which may lack some declarations
	Implied                    // it is a head's copy, in the integrity constraint that the rule implies
)

// IsHead reports whether the atom derives.
func (r Role) IsHead() bool { return r == Head || r == UndeclaredHead }

// notInHeads has the operators that a head cannot take, with their spellings.
var notInHeads = map[formula.Op][]string{
	formula.OpImplies: {"->", "<-"}, formula.OpEquivalent: {"<->", "<>"},
	formula.OpPrevious: {"<", "<;"}, formula.OpWeakPrevious: {"<:", "<:;"}, formula.OpInitially: {"<<"},
	formula.OpSince: {"<?"}, formula.OpTrigger: {"<*"},
}

var errClockedHead = errors.New("a head cannot take a window that measures the clock; choose the atoms, and add \":- not &tel{ ... }, body.\"")

// CheckHeadOperator refuses an operator of &tel that a head cannot take.
func CheckHeadOperator(operator string) error {
	for op, spellings := range notInHeads {
		if !slices.Contains(spellings, operator) {
			continue
		}
		if op == formula.OpImplies || op == formula.OpEquivalent {
			return fmt.Errorf("a head cannot take the operator %s; move the condition into the body, or write ~ f | g for f -> g", operator)
		}
		return fmt.Errorf("a head cannot take the operator %s, as it cannot derive the past; move that part into the body", operator)
	}
	return nil
}

// AsHead joins the elements into their disjunction, and refuses what a head cannot have.
func (c Constraint) AsHead(store *formula.Store) (Constraint, error) {
	joined := Element{Formula: formula.False}
	for i, element := range c.Elements {
		var err error
		if len(element.Condition) > 0 {
			err = fmt.Errorf("in a head, the condition of a formula must follow from facts, and that of %s does not", element.Format(store))
		}
		store.Has(element.Formula, func(node formula.Node) bool {
			if spellings, refused := notInHeads[node.Op.Unbounded()]; refused {
				err = CheckHeadOperator(spellings[0])
			} else if node.Op.IsClocked() {
				err = errClockedHead
			}
			return err != nil
		})
		if err != nil {
			return c, diagnostic.Errorf(c.Position, "%v", err)
		}
		if i == 0 {
			joined = element
			continue
		}
		slots := make([]int, len(element.Atoms))
		for slot, atom := range element.Atoms {
			if slots[slot] = slices.Index(joined.Atoms, atom); slots[slot] < 0 {
				slots[slot], joined.Atoms = len(joined.Atoms), append(joined.Atoms, atom)
			}
		}
		joined.Formula = store.Binary(formula.OpOr, joined.Formula, store.Rename(element.Formula, slots))
	}
	c.Elements = []Element{joined}
	return c, nil
}
