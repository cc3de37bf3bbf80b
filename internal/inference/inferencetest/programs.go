package inferencetest

import (
	"fmt"

	"github.com/delingo/delingo/internal/logic/formula"
)

const (
	// LastStep is that of [Graph].
	LastStep = 6
	// Graph has one-way edges, a cycle and a dead end.
	Graph = "step(1..6). edge(1,2). edge(2,1). edge(2,3). edge(3,4). edge(4,2). edge(3,5).\n"
	// Moves chooses at most one edge at each step.
	Moves = "{ go(X,Y,T) : edge(X,Y) } 1 :- step(T). moved(T) :- go(_,_,T).\n"
	// Grid is a walk of 24 steps from a corner, in which a and b are two of the moves.
	Grid = `time(1..24). cell((1..8,1..8)). way((0,1); (1,0); (0,-1); (-1,0)). at((1,1),0).
		{ move(D,T) : way(D) } 1 :- time(T). a(T) :- move((0,1),T). b(T) :- move((1,0),T).
		at((X+V,Y+W),T) :- at((X,Y),T-1), move((V,W),T), cell((X+V,Y+W)). at(C,T) :- at(C,T-1), not move(_,T), time(T).
		:- time(T), not at(_,T).`
)

// GraphEdges has those of [Graph].
var GraphEdges = [][2]int{{1, 2}, {2, 1}, {2, 3}, {3, 4}, {4, 2}, {3, 5}}

// DerivedWalk has a rule for the effect and one for inertia. at is the fluent, with %s for its value and time.
func DerivedWalk(at string) string {
	atom := func(value, time string) string { return fmt.Sprintf(at, value, time) }
	return fmt.Sprintf("%s%s. :- go(X,_,T), not %s. %s :- go(_,Y,T). %s :- %[3]s, step(T), not moved(T).",
		Moves, atom("1", "0"), atom("X", "T-1"), atom("Y", "T"), atom("X", "T"))
}

// Marked returns a walk on which a and b each hold at one node.
func Marked(a, b int) string {
	return Graph + DerivedWalk("at(%s,%s)") + fmt.Sprintf("a(T) :- at(%d,T). b(T) :- at(%d,T).", a, b)
}

// InTurn says that the slots hold in some order, each later than the one before.
func InTurn(store *formula.Store, slots ...int) formula.ID {
	f := store.Atom(slots[0])
	if len(slots) > 1 {
		f = store.Binary(formula.OpAnd, f, store.Counted(formula.OpNext, InTurn(store, slots[1:]...), 1))
	}
	return store.Binary(formula.OpUntil, formula.True, f)
}
