package asprilo

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/encodings"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/internal/input/theory"
	"github.com/delingo/delingo/internal/logic/formula"
	"github.com/delingo/delingo/internal/search/config"
	"github.com/delingo/delingo/internal/search/session"
	"github.com/delingo/delingo/internal/solver/diagnostic"
)

// vocabulary has the predicates of the warehouse encodings that a plan's actions decide, without their time.
var vocabulary = []string{"move/1", "move/2", "pickup/1", "pickup/2", "putdown/1", "deliver/1", "deliver/2", "waits/1"}

// shownFormula is a ground formula, cut at its atoms.
type shownFormula struct {
	Subject string
	Holds   bool
	Pieces  []piece
}

// A piece is an atom with the time points at which the plan is at it, or the text between two atoms.
type piece struct{ Text, Times string }

// Follow grounds the formulas in some files for the instance, and finds where in each the plan is at each time point.
func (s *Scene) Follow(ctx context.Context, files []string) error {
	reader, err := encodings.Files.ReadFile("warehouse/warehouse-instance.lp")
	if err != nil {
		return err
	}
	source, err := program.Load(program.Input{Files: files, Text: string(reader) + s.instance.String(), Stdin: strings.NewReader("")})
	if err != nil {
		return err
	}
	defer source.Close()
	settings, store := &config.Settings{}, formula.NewStore()
	grounded, err := session.OpenConstraints(settings, source, store, settings.HorizonConstants(source, s.horizon))
	if err != nil {
		return err
	}
	defer grounded.Control.Close()
	if err := grounded.GroundTo(ctx, s.horizon); err != nil {
		return err
	}
	constraints, err := grounded.Read(s.horizon)
	if err != nil {
		return err
	}
	if len(constraints) == 0 {
		return fmt.Errorf("%s: error: no formula applies to this instance", strings.Join(files, ", "))
	}
	happens := s.happenings()
	for _, constraint := range constraints {
		for _, element := range constraint.Elements {
			foreign := func(atom clingo.Symbol) bool { return !slices.Contains(vocabulary, atom.Signature().String()) }
			if slices.ContainsFunc(element.Atoms, foreign) || store.Clocked(element.Formula) {
				return diagnostic.Errorf(constraint.Position, "a formula on the page can have no clock, and only the atoms %s", strings.Join(vocabulary, ", "))
			}
			trace := formula.Trace{Horizon: s.horizon, Holds: func(slot, time int) bool { return happens[happening{element.Atoms[slot], time}] }}
			s.formulas = append(s.formulas, show(store, element, trace, constraint.Time))
		}
	}
	slices.SortStableFunc(s.formulas, func(a, b shownFormula) int { return strings.Compare(a.Subject, b.Subject) })
	return nil
}

type happening struct {
	atom clingo.Symbol
	time int
}

// happenings returns the atoms of the vocabulary that the plan makes true.
func (s *Scene) happenings() map[happening]bool {
	happens := map[happening]bool{}
	for _, robot := range s.robots {
		for time := 1; time <= s.horizon; time++ {
			happens[happening{clingo.Function("waits", clingo.Function("robot", robot.id)), time}] = true
		}
	}
	for _, a := range s.actions {
		robot, detail := clingo.Function("robot", a.robot), a.arguments
		if a.shelf != nil && a.name != "move" {
			detail = clingo.Function("shelf", a.shelf.id)
		}
		happens[happening{clingo.Function(a.name, robot), a.time}] = true
		happens[happening{clingo.Function(a.name, robot, detail), a.time}] = true
		// A robot delivers while it waits.
		if a.name != "deliver" {
			delete(happens, happening{clingo.Function("waits", robot), a.time})
		}
	}
	return happens
}

func show(store *formula.Store, element theory.Element, trace formula.Trace, start int) shownFormula {
	w := &witness{store: store, Evaluator: store.On(trace), horizon: trace.Horizon, times: map[int][]int{}, done: map[visit]bool{}}
	w.mark(occurrence{element.Formula, 0}, start)
	shown := shownFormula{Holds: w.Holds(element.Formula, start)}
	var atoms []clingo.Symbol
	between := strings.Split(store.Format(element.Formula, func(slot int) string {
		atoms = append(atoms, element.Atoms[slot])
		return "\x00"
	}), "\x00")
	var robots []string
	for i, text := range between {
		if shown.Pieces = append(shown.Pieces, piece{Text: text}); i < len(between)-1 {
			times := slices.Compact(slices.Sorted(slices.Values(w.times[i])))
			shown.Pieces = append(shown.Pieces, piece{atoms[i].String(), strings.Trim(fmt.Sprint(times), "[]")})
			if id, ok := match(atoms[i].Arguments()[0], "robot", 1); ok && !slices.Contains(robots, "robot "+id[0].String()) {
				robots = append(robots, "robot "+id[0].String())
			}
		}
	}
	if shown.Subject = "For " + strings.Join(robots, " and "); robots == nil {
		shown.Subject = "For the plan"
	}
	if start != 0 {
		shown.Subject += ", from time " + strconv.Itoa(start)
	}
	return shown
}
