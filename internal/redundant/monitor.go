package redundant

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/inference"
)

// A monitor is the minimal DFA of some required formulas, over only the letters
// that the program allows. Its clauses are redundant: the instances decide what
// is a model, and the monitor lets the solver see dead ends sooner.
type monitor struct {
	members []requirement
	Atoms   []clingo.Symbol
	failed  bool

	// alphabet only grows, so a place in it keeps its meaning.
	alphabet  []inference.Letter
	lettersAt []inference.LetterSet
	// candidates has the variables that are being watched, and labelling the one chosen, if any.
	candidates []*labelling
	labelling  *labelling

	// The rest is what the solver has been given. automaton is the members' conjunction.
	automaton *automaton.Alternating
	// letters[t] has each letter's literal at time t.
	letters [][]literal
	// restricted counts the time points whose letters have been tied to the labelling.
	restricted int
	// activation guards the clauses, which are wrong once a new letter can occur.
	activation *activation
	unrolling  *unrolling
	product    *product
}

// A labelling is how a state variable moves along with a monitor's letters.
type labelling struct {
	*inference.Labelling
	// lead is 0 if an action leads to the state of its own time point, and 1 if to
	// the next. Letter t goes with Moves[t], to the values of time t+lead.
	lead int
	// sharesOwner says that the formulas' atoms mention the variable's owner, such as the same robot.
	sharesOwner bool
	// ended says that it could not be followed further. What it has still holds.
	ended bool
	// literals has the solver literals of Values.
	literals [][]literal
}

const (
	// choiceTime is the time point up to which all variables are watched.
	choiceTime = 3
	// minRuledOut is the share of pairs of a move and a letter that a variable must
	// rule out to be chosen. One that merely gets in the way now and then has less.
	minRuledOut = 0.35
)

func newMonitor(members []requirement) *monitor {
	g := &monitor{members: members}
	for _, member := range members {
		for _, t := range member.Atoms {
			if !slices.Contains(g.Atoms, t) {
				g.Atoms = append(g.Atoms, t)
			}
		}
	}
	return g
}

func (g *monitor) hasLateAtoms() bool {
	return slices.ContainsFunc(g.members, func(member requirement) bool { return member.Late })
}

func (g *monitor) consider(variables []*inference.Variable) {
	mentioned := map[clingo.Symbol]bool{}
	var mention func(clingo.Symbol)
	mention = func(term clingo.Symbol) {
		mentioned[term] = true
		for _, argument := range term.Arguments() {
			mention(argument)
		}
	}
	for _, t := range g.Atoms {
		mention(t)
	}
	for _, variable := range variables {
		sharesOwner := slices.ContainsFunc(variable.Owner, func(term clingo.Symbol) bool { return mentioned[term] })
		for lead := range 2 {
			g.candidates = append(g.candidates, &labelling{Labelling: inference.NewLabelling(variable), lead: lead, sharesOwner: sharesOwner})
		}
	}
}

func (g *monitor) slots(atoms clingo.Atoms, time int) []literal {
	slots := make([]literal, len(g.Atoms))
	for slot, atom := range g.Atoms {
		slots[slot] = atoms.FindAt(atom, time).Literal
	}
	return slots
}

// learn looks at the next time point. It fails if too many letters can occur.
func (g *monitor) learn(window *inference.Window, atoms clingo.Atoms) bool {
	time := len(g.lettersAt)
	slots := [][]literal{g.slots(atoms, time), nil}
	letters, ok := window.Letters(slots[0])
	var set inference.LetterSet
	for _, letter := range letters {
		if !slices.Contains(g.alphabet, letter) {
			g.alphabet = append(g.alphabet, letter)
		}
		set |= 1 << slices.Index(g.alphabet, letter)
	}
	if !ok || len(g.alphabet) > inference.MaxLetters {
		return false
	}
	g.lettersAt = append(g.lettersAt, set)
	if time > 0 {
		slots[1] = g.slots(atoms, time-1)
	}
	if c := g.labelling; c != nil && !c.ended {
		c.ended = !window.Label(c.Labelling, slots[c.lead], g.alphabet, true)
	}
	g.candidates = slices.DeleteFunc(g.candidates, func(c *labelling) bool {
		return time >= c.lead && !window.Label(c.Labelling, slots[c.lead], g.alphabet, false)
	})
	if time == choiceTime {
		g.chooseLabelling()
	}
	return true
}

// chooseLabelling keeps the variable whose moves say most about the letters. One
// that is sharesOwner comes first: so early on, another can seem to say more by moves
// that are in fact impossible.
func (g *monitor) chooseLabelling() {
	best := 0.0
	for _, c := range g.candidates {
		pairs, possible := 0, 0
		for _, moves := range c.Moves {
			var withAny inference.LetterSet
			for _, move := range moves {
				withAny |= move.Letters
				possible += bits.OnesCount64(uint64(move.Letters))
			}
			pairs += len(moves) * bits.OnesCount64(uint64(withAny))
		}
		ruledOut := 1 - float64(possible)/float64(pairs)
		score := ruledOut
		if c.sharesOwner {
			score++
		}
		if ruledOut > minRuledOut && score > best {
			g.labelling, best = c, score
		}
	}
	g.candidates = nil
}
