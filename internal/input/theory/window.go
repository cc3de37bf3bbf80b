package theory

import (
	"errors"
	"fmt"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/logic/formula"
)

var windows = map[string]formula.Op{
	">?": formula.OpSomeAhead, ">*": formula.OpAllAhead, "<?": formula.OpSomeBack, "<*": formula.OpAllBack,
}

var errStrayWindow = errors.New("a window stands before >?, >*, <? or <* in &tel, as in [2,5] >? f, and after ^ in &del")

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

// window applies the operator that waits for this list.
func (p *parser) window(list clingo.TermID) (formula.ID, error) {
	last := len(p.windowed) - 1
	if last < 0 {
		return 0, errStrayWindow
	}
	term := p.windowed[last]
	p.windowed = p.windowed[:last]
	from, to, err := p.bounds(list)
	if err != nil {
		return 0, err
	}
	f, err := p.formula(term.Arguments[1])
	return p.store.Window(windows[term.Name], f, from, to), err
}

func (p *parser) bounds(list clingo.TermID) (from, to int, err error) {
	var bounds []int
	for _, argument := range p.term(list).Arguments {
		bound, err := p.integer(argument, "the bound of a window")
		if err != nil {
			return 0, 0, err
		}
		bounds = append(bounds, bound)
	}
	if len(bounds) != 2 {
		return 0, 0, fmt.Errorf("a window has two bounds, as in [2,5], but %s has %d", p.text(list), len(bounds))
	}
	switch from, to = bounds[0], bounds[1]; {
	case from < 0 || to < 0:
		err = fmt.Errorf("the window [%d,%d] has a negative bound; <? and <* look back", from, to)
	case from > to:
		err = fmt.Errorf("the window [%d,%d] is empty", from, to)
	case to > MaxCount:
		err = fmt.Errorf("the window [%d,%d] reaches further than %d steps", from, to, MaxCount)
	default:
		return from, to, nil
	}
	return 0, 0, err
}
