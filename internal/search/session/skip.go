package session

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/logic/reachability"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/requirement"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/internal/solver/ground"
)

// The analysis gets some tens of milliseconds at once, and then a few hundredths
// of the search's time. The cap bounds its memory, and how long it may delay Ctrl-C.
const (
	skipBudget          = 150_000
	skipBudgetPerSecond = 100_000
	skipBudgetCap       = 1_000_000
)

// skipper finds out which horizons the temporal constraints rule out by themselves.
// It goes only by constraints that the later horizons are sure to have too. A nil skipper rules out nothing.
type skipper struct {
	options *config.Settings
	// source may be nil. Then only the ground rules of a growing control tell what lasts.
	source *program.Program
	scopes map[clingo.Position]program.Scope

	*requirement.Set
	session *Session
	atoms   requirement.Atoms
	// unread has the ground calls that have not been looked at, and lastPoints their external atoms.
	unread     [][2]ground.Mark
	lastPoints map[clingo.Literal]bool
	read       int

	horizons *reachability.Horizons
	// analysed counts the requirements behind horizons, and settled says that more work would not help with those.
	analysed int
	settled  bool
	spent    int
	start    time.Time
}

func newSkipper(options *config.Settings, schedule config.Schedule, source *program.Program) *skipper {
	if schedule.First >= schedule.Last || options.Disabled(config.Skipping) || options.Engine == engine.None {
		return nil
	}
	return &skipper{options: options, source: source, atoms: requirement.Atoms{}, lastPoints: map[clingo.Literal]bool{}, start: time.Now()}
}

// groundTo grounds a session, and notes which rules are the program's: those that
// an engine adds may hold at one horizon only. Only the first control is of interest.
func (k *skipper) groundTo(ctx context.Context, s *Session, horizon int) error {
	var from ground.Mark
	if k != nil && k.session == s {
		from = s.Ground.End()
	}
	if err := s.GroundTo(ctx, horizon); err != nil || k == nil {
		return err
	}
	if k.Set == nil {
		k.session, k.Set = s, requirement.NewSet(s.Automata.Store)
	}
	if k.session != s {
		k.session, k.atoms = nil, nil
		return nil
	}
	k.unread = append(k.unread, [2]ground.Mark{from, s.Ground.End()})
	if s.Kind != program.Fixed {
		k.lastPoints[s.Control.Atoms().Find(s.Kind.LastPoint(horizon)).Literal] = true
	}
	return nil
}

// gather reads the constraints that groundTo has noted.
func (k *skipper) gather() {
	if k.session == nil {
		return
	}
	s := k.session
	k.atoms.Add(s.Constraints[k.read:])
	for i := 0; i < len(k.unread) && len(k.atoms) > 0; i++ {
		for d, lastPoint := range k.atoms.Denials(s.Ground.Between(k.unread[i][0], k.unread[i][1]), k.lastPoints) {
			if k.scopes == nil && k.source != nil {
				k.scopes = k.source.Scopes(k.options.ProgramConstants())
			}
			if d.Scope = k.scopes[d.Literals[0].Position]; d.Scope.Lasting || s.Kind != program.Fixed && lastPoint == 0 {
				k.Add(d)
			}
		}
	}
	k.read, k.unread = len(s.Constraints), nil
}

// update takes in what has been grounded, and starts over if that or a greater budget may tell more.
func (k *skipper) update(ctx context.Context) {
	k.gather()
	allowed := skipBudget + int(skipBudgetPerSecond*time.Since(k.start).Seconds())
	fresh := len(k.Requirements) > k.analysed
	if !fresh && (k.settled || k.analysed == 0) || k.spent > allowed/3 {
		return
	}
	budget := min(allowed-k.spent, skipBudgetCap)
	analyzer := reachability.New(ctx, k.Store, budget)
	k.horizons, k.analysed = analyzer.Horizons(k.Requirements), len(k.Requirements)
	k.settled = k.horizons.Settle() || budget == skipBudgetCap
	// What is asked of the result from now on is only looked up.
	analyzer.Allow(0)
	k.spent += analyzer.Spent()
}

// rulesOut reports that a horizon after those grounded so far has no model.
func (k *skipper) rulesOut(ctx context.Context, horizon int) bool {
	if k == nil || k.Set == nil {
		return false
	}
	if k.horizons == nil || !k.horizons.RulesOut(horizon) {
		k.update(ctx)
	}
	if k.horizons == nil || !k.horizons.RulesOut(horizon) {
		return false
	}
	// A solve call turns what heads have derived into facts. Without those, the grounder must allow for every other outcome.
	stepwise := k.session != nil && k.session.growing && k.session.deriver != nil && k.session.deriver.HasHeads()
	return !stepwise || k.horizons.NoneFrom(horizon)
}

// reason says why a horizon that is ruled out and all later ones have no model, if that is so.
func (k *skipper) reason(ctx context.Context, horizon int) string {
	if !k.horizons.NoneFrom(horizon) {
		return ""
	}
	when := "at any horizon"
	if k.horizons.NoneFrom(0) {
		horizon = 0
	} else {
		when = fmt.Sprintf("at horizon %d or later", horizon)
	}
	conflict, _ := k.Conflict(reachability.New(ctx, k.Store, min(skipBudget+4*k.spent, skipBudgetCap)), config.Range{Min: horizon, Max: config.Unbounded})
	return cannotHold(conflict, when)
}

// constrains reports that some constraints are known to last.
func (k *skipper) constrains() bool { return k != nil && k.Set != nil && len(k.Requirements) > 0 }

func cannotHold(conflict []result.Constraint, when string) string {
	var places []string
	for _, c := range conflict {
		if places = append(places, fmt.Sprintf("%s:%d:%d", c.File, c.Line, c.Column)); c.File == "" {
			places[len(places)-1] = fmt.Sprintf("%.200q", c.Instance)
		}
	}
	if len(conflict) == 1 {
		return fmt.Sprintf("the constraint %s cannot hold %s", places[0], when)
	}
	const maxPlaces = 10
	if places = slices.Compact(places); len(places) > maxPlaces {
		places = append(places[:maxPlaces], "...")
	}
	return fmt.Sprintf("the constraints %s cannot hold together %s", strings.Join(places, ", "), when)
}
