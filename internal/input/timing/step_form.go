package timing

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/ast"
)

// StepForm is a program of any kind, rewritten as a start and one step that stands for all later time points.
//
// Claim: a model of the program at horizon H is a model of the start, followed by H models of the step,
// each of which reads the atoms of those before it. The atom [StepForm.Final] is true in the last of them only.
//
// Why: a statement that does not depend on the horizon, or that is grounded only once, goes to the start as it
// is. Each other statement has a [reading], so its instances belong to time points, and it reads no atom that a
// later time point derives. The splitting theorem then lets the time points be solved in order. Their rules
// differ only in the truth of comparisons. Those with the horizon depend on whether the time point is the last.
// Those with a number read a counter, which stops at the greatest such number.
//
// The converse holds if nothing is Omitted, and the program says nothing of times before 0 or more than
// two past the horizon. So a proof about all runs is one about all models, but a run must be confirmed.
//
// Example: "at(Y,T+1) :- at(X,T), move(X,Y,T), T < horizon." becomes "at(Y,t) :- at(X,t-1), move(X,Y,t-1).",
// and ":- not at(goal,horizon)." becomes ":- not at(goal,t), final(t).".
type StepForm struct {
	// Omitted is the first obstacle for which a constraint or a choice was left out, or nil.
	Omitted *Obstacle

	*reader
	analysis  *Analysis
	templates *ast.Templates
	parts     map[string][]clingo.Node
	left      omissions
	// late has the predicates without a time that depend on the whole trace, as visited/1 in "visited(X) :- at(X,T).".
	late predicateSet
	// defined has the predicates of all heads.
	defined predicateSet
	// fluents has the timed predicates that the step reads or derives.
	fluents map[clingo.Signature]*Fluent
	// counted is the greatest time point that differs from the next, and conditions counts the comparisons that read the counter.
	counted, conditions int
}

// Fluent is a timed predicate of [StepForm].
type Fluent struct {
	clingo.Signature
	// Index is that of the time argument. Step t derives the atoms of time t+Offset, and reads those of LookBack steps before.
	Index, Offset, LookBack int
	// Position is that of a rule of the step that derives it, if possible one that computes.
	Position clingo.Position
	// excess is how far past the horizon the time points can lie that its atoms belong to.
	excess int
	// filters has conditions under which an atom violates a constraint.
	filters []string
}

// These are the parts of StepForm. The first two are grounded for time 0, and the last for the step only.
const (
	staticPart = "__delingo_static"
	firstPart  = "__delingo_first"
	eachPart   = "__delingo_each"
	laterPart  = "__delingo_later"
)

const (
	// maxTail is how many time points past the horizon are grounded with the last one.
	maxTail = 2
	// maxCounted bounds the counter, whose value is part of each state.
	maxCounted = 1000
)

// StepForm rewrites the program, or says why it cannot. Close the result to free it.
// It leaves out some predicates, each for its obstacle, with all that depends on them.
func (a *Analysis) StepForm(constants Constants, without map[clingo.Signature]*Obstacle) (*StepForm, error) {
	a.mutex.Lock()
	defer a.mutex.Unlock()
	s := &StepForm{
		reader: a.reader(constants), analysis: a, templates: ast.NewTemplates(&clingo.Syntax{}),
		parts: map[string][]clingo.Node{}, late: predicateSet{}, defined: predicateSet{}, fluents: map[clingo.Signature]*Fluent{},
	}
	if err := s.build(a.outlines(), without); err != nil {
		s.templates.Syntax.Close()
		return nil, err
	}
	return s, nil
}

// Close frees the rewritten statements.
func (s *StepForm) Close() {
	s.analysis.mutex.Lock()
	defer s.analysis.mutex.Unlock()
	s.templates.Syntax.Close()
}

func (s *StepForm) build(all []*outline, without map[clingo.Signature]*Obstacle) error {
	outlines, problems, err := s.gather(all)
	if err != nil {
		return err
	}
	static := s.staticStatements(outlines)
	readings := s.readAll(outlines, static, problems)
	s.findOffsets(outlines, readings, problems)
	if s.kind == Fixed {
		s.findExcess(outlines, readings, static)
	}
	for o, r := range readings {
		problems[o] = cmp.Or(problems[o], s.misfit(r), runningTotal(o, outlines))
	}
	s.left = omit(outlines, problems, without)
	for _, o := range outlines {
		switch obstacle := s.left.blame(o); {
		case obstacle != nil:
			if o.constraint || o.guesses || len(o.defines) == 0 {
				s.Omitted = cmp.Or(s.Omitted, obstacle)
			}
		case readings[o] != nil:
			s.emit(readings[o], outlines)
		default:
			s.keep(staticPart, o.node, o.text)
		}
	}
	s.accumulate()
	return nil
}

// staticStatements returns a test for the statements that have the same instances at every horizon.
func (s *StepForm) staticStatements(outlines []*outline) func(*outline) bool {
	if s.kind != Fixed {
		return (*outline).groundedOnce
	}
	varying := predicateSet{}
	// The bounds of a choice count the atoms that other rules derive, too.
	varies := func(o *outline) bool {
		return mentionsAny(o.text, s.varying) || varying.hasAny(o.uses) || o.guesses && varying.hasAny(o.defines) && o.freeElements() == nil
	}
	influenced(outlines, varying, varies)
	return func(o *outline) bool { return !varies(o) && !s.late.hasAny(o.defines) && !s.late.hasAny(o.uses) }
}

// readAll reads the statements that are not static, and finds the late predicates.
func (s *StepForm) readAll(outlines []*outline, static func(*outline) bool, problems map[*outline]string) map[*outline]*reading {
	readings := map[*outline]*reading{}
	for grown := true; grown; {
		grown = false
		for _, o := range outlines {
			if problems[o] != "" || static(o) {
				continue
			}
			r, problem := s.read(o, s.late.hasAny(o.uses))
			if problem == "" && s.kind == Fixed && s.delay(r) {
				grown = true
				continue
			}
			if problem == "" && r.timeless && s.late.hasAny(o.defines) {
				r, problem = s.read(o, true)
			}
			if readings[o], problems[o] = r, problem; problem != "" {
				delete(readings, o)
			} else if s.kind == Fixed && r.untimedHead && !r.timeless {
				grown = s.late.add(slices.DeleteFunc(slices.Clone(o.defines), s.isTimed)) || grown
			}
		}
	}
	return readings
}

// delay lets a rule's head belong to the latest time point that the rule reads. It reports whether that is news.
func (s *StepForm) delay(r *reading) (changed bool) {
	terms, ahead := r.terms(), 0
	for _, term := range terms {
		if !term.anchor && term.name == ownTime {
			ahead = max(ahead, term.belongs())
		}
	}
	for _, term := range terms {
		if delay := term.delay + ahead - term.belongs(); term.derived && !r.timeless && s.delays[term.predicate] < delay && delay <= maxTail {
			s.delays[term.predicate], changed = delay, true
		}
	}
	return changed
}

func (s *StepForm) fluent(predicate clingo.Signature, index int) *Fluent {
	if s.fluents[predicate] == nil {
		s.fluents[predicate] = &Fluent{Signature: listed(predicate), Index: index, Offset: -s.delays[predicate], excess: -maxLookBack}
	}
	return s.fluents[predicate]
}

// findOffsets notes which time point's atoms each step derives. In a program for the constant horizon, the delays have settled that.
func (s *StepForm) findOffsets(outlines []*outline, readings map[*outline]*reading, problems map[*outline]string) {
	derived := predicateSet{}
	for _, o := range outlines {
		for _, predicate := range o.defines {
			if index, timed := s.argument(predicate); timed {
				s.fluent(predicate, index)
			}
		}
		if readings[o] == nil || readings[o].timeless {
			continue
		}
		for _, term := range readings[o].terms() {
			if term.anchor {
				continue
			}
			f := s.fluent(term.predicate, term.index)
			if term.derived && derived.add(predicates{term.predicate}) && s.kind != Fixed {
				f.Offset = term.offset
			}
			if term.derived && (f.Position.File == "" || strings.ContainsAny(term.function.String(), "+*")) {
				f.Position = o.node.Position()
			}
			if term.derived && term.offset != f.Offset {
				problems[o] = "derives " + term.predicate.String() + " for two different time points in one step"
			}
		}
	}
}

// findExcess bounds how far past the horizon each predicate can have atoms.
func (s *StepForm) findExcess(outlines []*outline, readings map[*outline]*reading, static func(*outline) bool) {
	// A static statement without a reading stays nil, and may derive any time point.
	derivers := maps.Clone(readings)
	for _, o := range outlines {
		if static(o) && slices.ContainsFunc(o.defines, s.isTimed) {
			if r, problem := s.read(o, false); problem == "" {
				derivers[o] = r
			} else {
				derivers[o] = nil
			}
		}
	}
	for grown := true; grown; {
		grown = false
		for o, r := range derivers {
			for _, predicate := range o.defines {
				if f, excess := s.fluents[predicate], s.excess(r); f != nil && excess > f.excess {
					f.excess, grown = excess, true
				}
			}
		}
	}
}

// excess returns how far past the horizon the own time of a statement can lie. Above maxTail, it may be any distance.
func (s *StepForm) excess(r *reading) int {
	const unbounded = maxTail + maxLookBack + 1
	switch {
	case r == nil:
		return unbounded
	case r.timeless || s.kind != Fixed:
		return 0
	case r.atHorizon:
		return -r.horizonOffset
	}
	excess := unbounded
	for _, link := range r.scopes[0].relations {
		// No horizon is below 0, so a number bounds as the horizon does.
		if link.left.name == ownTime && link.right.name != ownTime && link.operator != "!=" {
			excess = min(excess, link.right.offset-link.left.offset-map[string]int{"<": 1}[link.operator])
		}
	}
	for _, term := range r.scopes[0].times {
		if f := s.fluents[term.predicate]; term.needed && term.name == ownTime && f != nil && f.excess < unbounded {
			excess = min(excess, f.excess-term.belongs())
		}
	}
	return excess
}
