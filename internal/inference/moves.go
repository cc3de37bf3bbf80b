package inference

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
)

// Move is a step that a variable may take, between places in its lists of values.
type Move struct {
	From, To int
	// Letters has those that can go with the move.
	Letters LetterSet
}

// Course follows a variable through time, along with the letters of some slots.
type Course struct {
	// Values has the variable's atoms at each time point followed, and Moves every
	// way to get to them. The first moves are from place 0 of no list.
	Values [][]Value
	Moves  [][]Move

	variable *Variable
	// seen has the letters that have gone with a move before. They are likely to
	// do so again, so no search is spent on them.
	seen map[[2][maxArguments]clingo.Symbol]LetterSet
}

// NewCourse returns a course that has not begun.
func NewCourse(variable *Variable) *Course {
	return &Course{variable: variable, seen: map[[2][maxArguments]clingo.Symbol]LetterSet{}}
}

// Follow extends a course to the window's time point. It fails unless it can
// prove that exactly one value is true there, as it has for the point before.
// If thorough, it goes beyond unit propagation to rule letters out.
func (w *Window) Follow(c *Course, slots []literal, letters []Letter, thorough bool) (ok bool) {
	from, to := []Value{{}}, slices.Clip(c.variable.values[w.time])
	sources, targets, spelling := []int32{always}, w.values(to), w.locals(slots)
	reached := []bool{true}
	if last := len(c.Values) - 1; last >= 0 {
		from, sources, reached = c.Values[last], w.values(c.Values[last]), make([]bool, len(c.Values[last]))
		for _, move := range c.Moves[last] {
			reached[move.To] = true
		}
	}
	var moves []Move
	ok = len(to) > 0
	w.eachAlone(sources, 0, func(source int) {
		if ok = ok && *w.work > reservePerLiteral*w.knowledge.size; !ok || !reached[source] {
			return
		}
		ok = !w.under(nil, negated(targets)...)
		for target := 0; ok && target < len(targets); target++ {
			w.under(func() {
				for other, l := range targets {
					ok = ok && (other == target || !w.under(nil, l))
				}
				key, doubted := [...][maxArguments]clingo.Symbol{from[source].name, to[target].name}, LetterSet(0)
				if thorough {
					doubted = ^c.seen[key]
				}
				if possible := w.possible(spelling, letters, doubted); possible != 0 {
					c.seen[key] |= possible & doubted
					moves = append(moves, Move{source, target, possible})
				}
			}, targets[target])
		}
	})
	if ok {
		c.Values, c.Moves = append(c.Values, to), append(c.Moves, moves)
	}
	return ok
}

// eachAlone explores each case in which just one of the literals is true, by
// its place plus first. Halving shares the work of making the others false.
func (w *Window) eachAlone(literals []int32, first int, explore func(place int)) {
	if len(literals) == 1 {
		w.under(func() { explore(first) }, literals[0])
		return
	}
	low, high := literals[:len(literals)/2], literals[len(literals)/2:]
	w.under(func() { w.eachAlone(low, first, explore) }, negated(high)...)
	w.under(func() { w.eachAlone(high, first+len(low), explore) }, negated(low)...)
}

func (w *Window) values(values []Value) []int32 {
	locals := make([]int32, len(values))
	for i, value := range values {
		locals[i] = w.local(value.Literal)
	}
	return locals
}

func negated(literals []int32) []int32 {
	opposite := make([]int32, len(literals))
	for i, l := range literals {
		opposite[i] = l ^ 1
	}
	return opposite
}
