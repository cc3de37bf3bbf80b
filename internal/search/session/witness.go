package session

import (
	"cmp"
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/search/config"
)

// A witness is a control with the real program at some horizon, in which clingo and the engine have accepted a plan.
type witness struct {
	*Session
	horizon     int
	assumptions []clingo.Literal
	// taken says that the loop has passed it on.
	taken bool
}

// confirmingConflicts is plenty for the choices that a plan leaves open.
const confirmingConflicts = "10000"

// confirm returns a witness if the program has a model with some atoms, and else nil.
// With whole, they are all its choices and no others are grounded, as a long plan would take longer to ground than to find.
// That would lose the priority levels of costs that the plan does not have.
func (r stateRun) confirm(ctx context.Context, horizon int, atoms []clingo.Symbol, whole bool) (*witness, error) {
	settings := &config.Settings{Options: r.settings.Options}
	if !r.warns {
		settings.OnWarning = func(string) {}
	}
	compiler, err := NewCompiler(settings, settings.OnWarning)
	if err != nil {
		return nil, err
	}
	compiler.mayInfer = func(bool) bool { return false }
	add := r.source.AddTo
	if whole {
		add = func(control *clingo.Control) error { return r.source.AddChoosingTo(control, atoms) }
	}
	arguments := argumentsAt(settings, r.source, r.schedule, horizon)
	s, err := compiler.open(r.source, arguments, add, func(control *clingo.Control) (*Session, error) {
		return compiler.attach(engine.Setting{Control: control, Growing: r.source.Kind != program.Fixed && compiler.Engine.Grows()})
	})
	if err != nil {
		return nil, err
	}
	w, outcome := &witness{Session: s, horizon: horizon}, clingo.Outcome(0)
	if err = s.GroundTo(ctx, horizon); err == nil {
		err = cmp.Or(s.Enforce(ctx, horizon), s.Control.SetOption("solve.solve_limit", confirmingConflicts))
	}
	if err == nil {
		for _, atom := range atoms {
			if found := s.Control.Atoms().Find(atom); found.Literal != 0 {
				w.assumptions = append(w.assumptions, found.Literal)
			}
		}
		outcome, err = w.solve(ctx, func(clingo.Model) (bool, error) { return false, nil })
	}
	if err == nil && outcome.Satisfiable() {
		return w, s.Control.SetOption("solve.solve_limit", "umax")
	}
	w.close()
	return nil, err
}

// solve reports one model. The outcome never says that there is no other, as the control may lack the choices for it.
func (w *witness) solve(ctx context.Context, onModel clingo.ModelHandler) (clingo.Outcome, error) {
	outcome, err := w.Control.Solve(ctx, w.assumptions, func(model clingo.Model) (bool, error) {
		_, err := onModel(model)
		return false, err
	})
	return outcome &^ exhausted, err
}

func (w *witness) close() { w.Control.Close() }
