package why

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/ground"
)

// open grounds the program at a horizon. The caller closes the control.
func (r *relaxation) open(ctx context.Context, horizon int) (*solver, error) {
	guards := map[clingo.Literal]program.Guard{}
	declare := func(backend clingo.Backend, all []program.Guard) {
		for _, guard := range all {
			// Inference needs the ordinary constraints as they are, so they are relaxed only if they are in question.
			if literal := backend.Atom(guard.Atom); guard.Generated || !guard.Temporal && !r.ordinaryToo {
				backend.Rule(false, []clingo.Literal{literal}, nil)
			} else {
				backend.External(literal, clingo.ExternalFalse)
				if guards[literal] = guard; !guard.Temporal {
					r.number(result.ConstraintAt(guard.Position, guard.Text), false)
				}
			}
		}
	}
	session, err := r.compiler.OpenGuarded(r.source, r.constantsAt(horizon), declare)
	if err != nil {
		return nil, err
	}
	s := &solver{Session: session, horizon: horizon, explained: map[clingo.Literal]program.Guard{}}
	if err := r.prepare(ctx, s, guards); err != nil {
		s.Control.Close()
		return nil, err
	}
	return s, nil
}

// constantsAt tells the program its horizon where a search would.
func (r *relaxation) constantsAt(horizon int) map[string]int {
	switch {
	case r.source.Kind != program.Fixed && !r.schedule.Single():
		return nil
	case horizon > r.last:
		return r.settings.HorizonConstants(r.source, horizon)
	}
	return r.schedule.Constants(r.settings, horizon)
}

func (r *relaxation) prepare(ctx context.Context, s *solver, guards map[clingo.Literal]program.Guard) error {
	if err := cmp.Or(wantAnyModel(s.Control), s.GroundTo(ctx, s.horizon)); err != nil {
		return err
	}
	constraints, err := s.Read(s.horizon)
	if err != nil {
		return err
	}
	r.findSwitches(s, guards)
	s.judge = explain.NewJudge(r.ctx, s.Session, s.explained, s.horizon, r.settings.AnalysisBudget())
	// The guards stay false. Each constraint's rules are added again, under its own literal.
	err = s.Control.Backend(func(backend clingo.Backend) error {
		for _, each := range s.switches {
			each.activation = backend.NewAtom()
			backend.External(each.activation, clingo.ExternalFree)
			for _, body := range each.bodies {
				backend.Rule(false, nil, append(slices.Clip(body), each.activation))
			}
		}
		return nil
	})
	if err != nil {
		return err
	}
	return s.Enforcer.Enforce(ctx, constraints, s.horizon)
}

func wantAnyModel(control *clingo.Control) error {
	return cmp.Or(control.SetOption("solve.opt_mode", "ignore"), control.SetOption("solve.enum_mode", "auto"))
}

// findSwitches groups the guarded ground rules by the constraints that users know them as.
func (r *relaxation) findSwitches(s *solver, guards map[clingo.Literal]program.Guard) {
	temporal := requirement.Atoms{}
	temporal.Add(s.Constraints)
	byNumber, lastPoint := map[int]*switchable{}, s.Control.Atoms().Find(s.Kind.LastPoint(s.horizon)).Literal
	for rule := range s.Ground.Rules(ground.Mark{}) {
		at := slices.IndexFunc(rule.Body, func(literal clingo.Literal) bool { _, is := guards[literal]; return is })
		if at < 0 || !rule.IsPlainConstraint() {
			continue
		}
		guard, body := guards[rule.Body[at]], slices.Delete(slices.Clone(rule.Body), at, at+1)
		literals, ordinary := temporal.Split(body)
		constraint := result.ConstraintAt(guard.Position, guard.Text)
		switch {
		case len(literals) > 0:
			// One that is read at the last time point is the same constraint at every horizon.
			atLast := guard.AtStep && slices.Contains(body, lastPoint) || r.source.Kind == program.Fixed && guard.Anchor == r.settings.HorizonName()
			constraint = requirement.Denial{Literals: literals, Scope: program.Scope{Moving: atLast, Last: atLast}}.Describe(s.Automata.Store)
			if s.explained[rule.Body[at]] = guard; literals[0].PlainText != "" {
				constraint.Column = 1
			}
			if atLast {
				ordinary = slices.DeleteFunc(ordinary, func(literal clingo.Literal) bool { return literal == lastPoint })
			}
			conditions := ""
			if len(ordinary) > 0 {
				conditions, _ = s.readSymbols().Conjunction(ordinary)
			}
			r.noteConditions(r.number(constraint, guard.Temporal), s.withElementConditions(constraint.Instance, literals), conditions)
		case guard.Temporal:
			constraint.Instance = s.readSymbols().Describe(body, guard)
		default:
			s.readSymbols()
		}
		number := r.number(constraint, guard.Temporal)
		if byNumber[number] == nil {
			var formulas []theory.Constraint
			for _, literal := range literals {
				formulas = append(formulas, literal.Constraint)
			}
			r.origins[number] = origin{guard.Position, formulasKey(s.Automata.Store, formulas)}
			byNumber[number] = &switchable{number: number}
			if s.switches = append(s.switches, byNumber[number]); len(literals) == 0 {
				byNumber[number].guard = &guard
			}
		}
		byNumber[number].bodies = append(byNumber[number].bodies, body)
	}
}

// withElementConditions adds to a constraint's text the conditions that the solver decides.
func (s *solver) withElementConditions(text string, literals []requirement.Literal) string {
	for _, literal := range literals {
		if !slices.ContainsFunc(literal.Elements, func(e theory.Element) bool { return len(e.Condition) > 0 }) {
			continue
		}
		var bare, whole []string
		for _, element := range literal.Elements {
			formula := element.Format(s.Automata.Store)
			bare = append(bare, formula)
			if condition, _ := s.readSymbols().Conjunction(element.Condition); condition != "" {
				formula += " : " + condition
			}
			whole = append(whole, formula)
		}
		text = strings.Replace(text, "{ "+strings.Join(bare, " ; ")+" }", "{ "+strings.Join(whole, " ; ")+" }", 1)
	}
	return text
}

// readSymbols must first be called before solving, after which false atoms vanish.
func (s *solver) readSymbols() explain.Names {
	if s.symbols == nil {
		s.symbols = explain.ReadNames(s.Control.Atoms())
	}
	return s.symbols
}
