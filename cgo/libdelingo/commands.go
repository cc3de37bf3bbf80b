package main

import (
	"context"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/cli"
	"github.com/delingo/delingo/pkg/solve"
)

var commands = map[string]command{
	"plan":      withProgram((*job).plan),
	"why":       withProgram((*job).why),
	"prove":     withProgram((*job).prove),
	"sat":       withProgram((*job).sat),
	"check":     withProgram((*job).check),
	"translate": withProgram((*job).translate),
	"accepts":   accepts,
	"export":    export,
}

type object = map[string]any

// planObject is a model for the host, which shares our clingo and so takes symbols as their numbers.
type planObject struct {
	Horizon           int
	Symbols, Timeless []clingo.Symbol
	States            [][]clingo.Symbol
	Cost              []int64
	Optimal           bool
	Assignment        []clingo.Assigned
}

func (j *job) describe(model *solve.Model) *planObject {
	if model == nil {
		return nil
	}
	states, timeless := j.program.States(*model, j.options)
	return &planObject{model.Horizon, model.Symbols, timeless, states, model.Cost, model.Optimal, model.Assignment}
}

func (j *job) plan(ctx context.Context) (any, error) {
	best, err := newBest(&j.options, j.Models)
	if err != nil {
		return nil, err
	}
	j.options.OnModel = func(model solve.Model) error {
		if best.add(model); !j.Plans {
			return nil
		}
		answer, err := j.tell(event{Plan: j.describe(&model)})
		if answer.Stop {
			return solve.ErrStop
		}
		return err
	}
	if j.Progress {
		// A host that has left has also ended ctx.
		j.options.OnHorizon = func(horizon int) { _, _ = j.tell(event{Horizon: &horizon}) }
	}
	found, err := j.program.Solve(ctx, j.options)
	if err != nil {
		return nil, err
	}
	plans, reason := []*planObject{}, ""
	for _, model := range best.plans(found) {
		plans = append(plans, j.describe(&model))
	}
	if len(plans) == 0 {
		reason = whyNone(found)
	}
	return object{
		"Result": found.Status.String(), "Horizon": found.Horizon, "LowerBound": found.LowerBound, "Plans": plans, "Reason": reason,
		"Exhausted": found.Exhausted, "Interrupted": found.Interrupted, "Statistics": statisticsOf(found),
	}, nil
}

func statisticsOf(found *solve.Result) object {
	s := found.Statistics
	named := object{
		"Models": found.Models, "Horizons": len(found.Calls),
		"Grounding": s.Grounding.Seconds(), "Translation": s.Translation.Seconds(), "Solving": s.Solving.Seconds(),
		"Choices": s.Choices, "Conflicts": s.Conflicts, "Restarts": s.Restarts,
		"Rules": s.Rules, "Atoms": s.Atoms, "Variables": s.Variables, "Constraints": s.Constraints, "Formulas": s.Formulas,
	}
	for _, statistic := range s.Engine {
		name := statistic.Name
		if named[name] != nil {
			name = "Engine" + name
		}
		named[name] = statistic.Value
	}
	return named
}

// report is what the command prints with --outf=2 and without, and the plans in it as objects.
type report struct {
	Printed any
	Text    string
	Plans   map[string]*planObject
}

func (j *job) report(found any, plans map[string]*planObject) report {
	return report{found, cli.Text(j.program, j.options, found), plans}
}

func (j *job) why(ctx context.Context) (any, error) {
	found, err := j.program.Why(ctx, j.options)
	if err != nil {
		return nil, err
	}
	plans := map[string]*planObject{"Plan": j.describe(found.Plan), "Longer": j.describe(found.Longer)}
	if found.NearMiss != nil {
		plans["NearMiss"] = j.describe(&found.NearMiss.Plan)
	}
	return j.report(found, plans), nil
}

func (j *job) prove(ctx context.Context) (any, error) {
	p := j.Property
	found, err := j.program.Prove(ctx, solve.Property{Files: p.Files, Text: p.Text, LTLf: p.LTLf, LDLf: p.LDLf, Next: j.Next}, j.options)
	if err != nil {
		return nil, err
	}
	return j.report(found, map[string]*planObject{"Counterexample": j.describe(found.Counterexample)}), nil
}

func (j *job) sat(ctx context.Context) (any, error) {
	found, err := j.program.Sat(ctx, j.options)
	if err != nil {
		return nil, err
	}
	plans := map[string]*planObject{}
	if found.Status == solve.Satisfiable {
		plans["Plan"] = j.describe(&solve.Model{Horizon: found.Horizon, Symbols: found.Witness})
	}
	return j.report(found, plans), nil
}

func (j *job) check(ctx context.Context) (any, error) {
	log := solve.Log{CaseColumn: j.CaseColumn, ActivityColumn: j.ActivityColumn, TimestampColumn: j.TimestampColumn, DateOrder: j.DateOrder, Case: j.Case}
	for _, given := range j.Traces {
		log.Traces = append(log.Traces, solve.Trace{Name: given.Name, File: given.File, Text: given.Text})
	}
	if j.Traces == nil {
		log.Traces = []solve.Trace{{File: j.TraceFile, Text: j.TraceText}}
	}
	found, err := j.program.CheckLog(ctx, log, j.options)
	if err != nil {
		return nil, err
	}
	return j.report(found, nil), nil
}
