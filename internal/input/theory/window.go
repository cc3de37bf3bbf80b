package theory

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
)

// WindowOperator joins the left operand of "f [m,n] >? g" to its window, as clingo's parser
// wants an operator there. Where delingo reads the files, users may leave it out.
const WindowOperator = "@"

var windows = map[string]formula.Op{
	">?": formula.OpSomeAhead, ">*": formula.OpAllAhead, "<?": formula.OpSomeBack, "<*": formula.OpAllBack,
}

var errStrayWindow = errors.New("a window stands before >?, >*, <? or <* in &tel, as in [2,5] >? f or f [2,5] >? g, and after ^ in &del")

// endsInList reports whether a term is written with a list at its right end.
//
// clingo cannot tell the >? of a window from "until", which binds less tightly.
// So it groups "~ [1,2] >? a" as "(~ [1,2]) >? a", and we move the operator back to its window.
func (p *parser) endsInList(id clingo.TermID) bool {
	term := p.term(id)
	for operatorOf(term) != (operator{}) {
		term = p.term(term.Arguments[len(term.Arguments)-1])
	}
	return term.Kind == clingo.ListTerm
}

// window applies the operator that waits for this list. left is nil if it has no left operand.
func (p *parser) window(list clingo.TermID, left *formula.ID) (formula.ID, error) {
	last := len(p.windowed) - 1
	if last < 0 || p.term(list).Kind != clingo.ListTerm {
		return 0, errStrayWindow
	}
	term := p.windowed[last]
	p.windowed = p.windowed[:last]
	op, furthest := windows[term.Name], MaxCount
	if p.clockInForce() != nil {
		op, furthest = op.Clocked(), formula.Endless-1
	} else {
		p.countsSteps = true
	}
	from, to, err := p.bounds(list, furthest)
	if err != nil {
		return 0, err
	}
	f, err := p.formula(term.Arguments[1])
	if left != nil {
		return p.store.BinaryWindow(op, *left, f, from, to), err
	}
	return p.store.Window(op, f, from, to), err
}

func (p *parser) clockInForce() *Clock { return cmp.Or(p.site.Clock, p.clock) }

func (p *parser) bounds(list clingo.TermID, furthest int) (from, to int, err error) {
	bounds := p.term(list).Arguments
	if len(bounds) != 2 {
		return 0, 0, fmt.Errorf("a window has two bounds, as in [2,5], but %s has %d", p.text(list), len(bounds))
	}
	if from, err = p.integer(bounds[0], "the start of a window"); err != nil {
		return 0, 0, err
	}
	endless := p.term(bounds[1]).Name == "#sup"
	if to = from; !endless {
		to, err = p.integer(bounds[1], "the end of a window, unless it is #sup,")
	}
	switch {
	case err != nil:
	case from < 0 || to < 0:
		err = fmt.Errorf("the window %s has a negative bound; <? and <* look back", windowText(from, to, endless))
	case from > to:
		err = fmt.Errorf("the window %s is empty", windowText(from, to, endless))
	case to > furthest:
		err = fmt.Errorf("the window %s reaches further than %d; one without an end is written [m,#sup]", windowText(from, to, endless), furthest)
	case endless:
		return from, formula.Endless, nil
	default:
		return from, to, nil
	}
	return 0, 0, err
}

func windowText(from, to int, endless bool) string {
	if endless {
		return fmt.Sprintf("[%d,#sup]", from)
	}
	return fmt.Sprintf("[%d,%d]", from, to)
}
