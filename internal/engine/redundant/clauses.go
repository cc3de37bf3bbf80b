package redundant

import (
	"slices"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/solver/cnf"
	"github.com/delingo/delingo/internal/solver/ground"
)

type literal = clingo.Literal

// encoders lists the kinds of clauses. Each adds what is new in the study, and keeps its own count of that.
var encoders = []func(*Clauses, *cnf.Step){
	(*Clauses).encodeVariables,
	(*Clauses).encodeMonitors,
	(*Clauses).encodeLabellings,
	(*Clauses).encodeGoals,
	(*Clauses).encodeDistances,
	(*Clauses).encodeCounts,
}

// Options switches methods off.
type Options struct {
	inference.Options
	// Off leaves out all clauses.
	Off                   bool
	NoMutexes, NoProducts bool
}

// Statistics counts what the last step had.
type Statistics struct {
	// Labellings counts the monitors whose letters move a variable, and Goals those whose letters follow from one.
	Monitors, Labellings, Products, Goals int
	StateVariables, Landmarks, Counted    int
}

// Clauses is the redundant clauses of a control, with the study that they rest on.
type Clauses struct {
	setting    propagator.Setting
	options    Options
	statistics *Statistics
	atom       func(atom clingo.Symbol, time int) literal

	// study is nil if there are to be no clauses.
	study *inference.Study
	// begun says that the study has been found worth its time.
	begun bool
	// required has the formulas that the study's requirements come from. Their Holds is true if they are as required.
	required []propagator.Formula
	// scanned is where the ground rules of the current step begin.
	scanned ground.Mark
	// atomsAppear says that formulas get no more monitors.
	atomsAppear bool

	variables map[*inference.Variable]*variable
	monitors  []*monitor
}

// New returns the clauses for a control. It counts into statistics.
func New(setting propagator.Setting, options Options, statistics *Statistics) *Clauses {
	if setting.Advance == nil {
		setting.Advance = (*inference.Study).Advance
	}
	r := &Clauses{setting: setting, options: options, statistics: statistics, variables: map[*inference.Variable]*variable{}}
	if *statistics = (Statistics{}); !options.Off {
		r.study = inference.NewStudy(setting.Ground, setting.Automata.Store, options.Options)
	}
	return r
}

// Describe returns what the study has found.
func (r *Clauses) Describe() string {
	if r.study == nil || !r.begun {
		return ""
	}
	return r.study.Describe()
}

// NoteStep notes the theory atoms, which no proof may take for false.
func (r *Clauses) NoteStep(init clingo.Init) {
	if r.study != nil {
		r.study.NoteTheoryAtoms(init.TheoryAtoms())
	}
}

// AbsentAtomAppeared withdraws the monitors. They take absent atoms for false, and one that appears is likely to do so at every step.
func (r *Clauses) AbsentAtomAppeared(*cnf.Step) {
	if r.study != nil && len(r.required) > 0 {
		r.study.DropMonitors()
		r.atomsAppear = true
	}
}

// Consider asks for monitors for the formulas that the program requires to hold, or to fail.
func (r *Clauses) Consider(s *cnf.Step, fresh []propagator.Formula) {
	if r.study == nil || r.atomsAppear || len(fresh) == 0 {
		return
	}
	demanded := demandedLiterals(s, r.setting.Ground, r.scanned)
	r.scanned = r.setting.Ground.End()
	var requirements []inference.Requirement
	for _, f := range fresh {
		wanted := f.Automaton.Initial
		if !demanded[f.Holds] {
			f.Holds, wanted = -f.Holds, r.setting.Automata.Store.Negated(wanted)
		}
		if demanded[f.Holds] {
			requirements = append(requirements, inference.Requirement{Formula: wanted, Atoms: f.Atoms, Origin: len(r.required)})
			r.required = append(r.required, f)
		}
	}
	r.study.Require(requirements)
}

// demandedLiterals returns the solver literals that are true, or that an
// integrity constraint asks for under external atoms such as query(t). They
// only choose what to monitor: a monitor is off unless its requirements are met.
func demandedLiterals(s *cnf.Step, program *ground.Program, from ground.Mark) map[literal]bool {
	demanded := map[literal]bool{cnf.True: true}
	internal := func(l literal) bool { return !program.WasExternal(cnf.Variable(l)) }
	for rule := range program.Rules(from) {
		if !rule.IsPlainConstraint() {
			continue
		}
		if i := slices.IndexFunc(rule.Body, internal); i >= 0 && !slices.ContainsFunc(rule.Body[i+1:], internal) {
			demanded[-s.Init.SolverLiteral(rule.Body[i])] = true
		}
	}
	return demanded
}

// Extend studies the new time points, and adds their clauses.
func (r *Clauses) Extend(s *cnf.Step, atom func(clingo.Symbol, int) literal) {
	if r.begun = r.study != nil && (r.begun || r.setting.MayInfer(len(r.required) > 0)); !r.begun {
		return
	}
	r.atom, *r.statistics = atom, Statistics{}
	if !r.study.Update(s.Atoms, func(l literal) clingo.Truth { return s.Init.Fixed(s.Init.SolverLiteral(l)) }) {
		r.study.DropMonitors()
		r.encodeMonitors(s)
		r.study = nil
		return
	}
	r.setting.Advance(r.study, s.Atoms, s.Horizon)
	for _, encode := range encoders {
		encode(r, s)
	}
}
