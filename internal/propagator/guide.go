package propagator

import (
	"math/bits"
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/automaton"
	"github.com/delingo/delingo/internal/inference"
)

// A guide is the minimal DFA of some required formulas, over only the letters
// that the program allows. Its clauses are redundant: the instances decide what
// is a model, and the guide lets the solver see dead ends sooner.
type guide struct {
	members []requirement
	tracks  []*track
	failed  bool

	// alphabet only grows, so a place in it keeps its meaning.
	alphabet  []inference.Letter
	lettersAt []inference.LetterSet
	// trials has the variables that are being watched, and course the one chosen, if any.
	trials []*course
	course *course

	// The rest is what the solver has been given. automaton is the members' conjunction.
	automaton *automaton.Alternating
	// letters[t] has each letter's literal at time t.
	letters [][]literal
	// restricted counts the time points whose letters have been tied to the course.
	restricted int
	// lease guards the clauses, which are wrong once a new letter can occur.
	lease   *lease
	trellis *trellis
	product *product
}

// A course is how a state variable moves along with a guide's letters.
type course struct {
	*inference.Course
	// lead is 0 if an action leads to the state of its own time point, and 1 if to
	// the next. Letter t goes with Moves[t], to the values of time t+lead.
	lead int
	// akin says that the formulas' atoms mention the variable's owner, such as the same robot.
	akin bool
	// ended says that it could not be followed further. What it has still holds.
	ended bool
	// literals has the solver literals of Values.
	literals [][]literal
}

const (
	// trialLength is the time point up to which all variables are watched.
	trialLength = 3
	// minRuledOut is the share of pairs of a move and a letter that a variable must
	// rule out to be chosen. One that merely gets in the way now and then has less.
	minRuledOut = 0.35
)

func newGuide(members []requirement) *guide {
	g := &guide{members: members}
	for _, member := range members {
		for _, t := range member.tracks {
			if !slices.Contains(g.tracks, t) {
				g.tracks = append(g.tracks, t)
			}
		}
	}
	return g
}

func (g *guide) hasLateAtoms() bool {
	return slices.ContainsFunc(g.tracks, func(t *track) bool { return t.late })
}

func (g *guide) consider(variables []*inference.Variable) {
	mentioned := map[clingo.Symbol]bool{}
	var mention func(clingo.Symbol)
	mention = func(term clingo.Symbol) {
		mentioned[term] = true
		for _, argument := range term.Arguments() {
			mention(argument)
		}
	}
	for _, t := range g.tracks {
		mention(t.atom)
	}
	for _, variable := range variables {
		akin := slices.ContainsFunc(variable.Owner, func(term clingo.Symbol) bool { return mentioned[term] })
		for lead := range 2 {
			g.trials = append(g.trials, &course{Course: inference.NewCourse(variable), lead: lead, akin: akin})
		}
	}
}

func (g *guide) slots(atoms clingo.Atoms, time int) []literal {
	slots := make([]literal, len(g.tracks))
	for slot, track := range g.tracks {
		slots[slot] = atoms.FindAt(track.atom, time).Literal
	}
	return slots
}

// learn looks at the next time point. It fails if too many letters can occur.
func (g *guide) learn(window *inference.Window, atoms clingo.Atoms) bool {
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
	if c := g.course; c != nil && !c.ended {
		c.ended = !window.Follow(c.Course, slots[c.lead], g.alphabet, true)
	}
	g.trials = slices.DeleteFunc(g.trials, func(c *course) bool {
		return time >= c.lead && !window.Follow(c.Course, slots[c.lead], g.alphabet, false)
	})
	if time == trialLength {
		g.chooseCourse()
	}
	return true
}

// chooseCourse keeps the variable whose moves say most about the letters. One
// that is akin comes first: so early on, another can seem to say more by moves
// that are in fact impossible.
func (g *guide) chooseCourse() {
	best := 0.0
	for _, c := range g.trials {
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
		if c.akin {
			score++
		}
		if ruledOut > minRuledOut && score > best {
			g.course, best = c, score
		}
	}
	g.trials = nil
}
