package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/input/program"
	"github.com/delingo/delingo/pkg/solve"
)

// request is the JSON that says what a command is to work on. delingo.h explains the keys.
type request struct {
	Files                  []string
	Text, LTLf, LDLf, Next string
	Formula                *program.LoneFormula

	TimeArguments, StepParts, CheckParts, Theories []string

	Horizon, HorizonConst string
	Constants             map[string]string
	TimeLimit             *float64

	Models                       int
	AllHorizons, Plans, Progress bool
	ClingoOptions, Disable       []string
	Engine, Strategy, Search     string

	Budget                                      int
	All                                         bool
	TraceFile, TraceText                        string
	Traces                                      []struct{ Name, File, Text string }
	CaseColumn, ActivityColumn, TimestampColumn string
	DateOrder, Case                             string

	Property struct {
		Files            []string
		Text, LTLf, LDLf string
	}

	To             string
	ProgramLetters bool
	MaxStates      int

	Automaton uintptr
	Format    string
	Trace     [][]string
}

func parseRequest(text string) (*request, error) {
	r, decoder := &request{Models: 1}, json.NewDecoder(strings.NewReader(text))
	decoder.DisallowUnknownFields()
	var mistyped *json.UnmarshalTypeError
	switch err := decoder.Decode(r); {
	case errors.As(err, &mistyped):
		return nil, fmt.Errorf("the argument %s takes a value of the type %s, not this %s", mistyped.Field, mistyped.Type, mistyped.Value)
	case err != nil:
		return nil, fmt.Errorf("cannot read the request: %w", err)
	case r.Formula != nil && r.Text != "":
		return nil, errors.New("give a formula or a program text, not both")
	case r.TimeLimit != nil && *r.TimeLimit <= 0:
		return nil, fmt.Errorf("the time limit must be a positive number of seconds, but is %g", *r.TimeLimit)
	}
	return r, nil
}

// A host is the program that has asked.
type host struct {
	warn func(message string)
	// The others are nil for a call that blocks.
	functions clingo.Functions
	tell      func(event) (reply, error)
}

// A job is a request with its program.
type job struct {
	*request
	host
	program *solve.Program
	options solve.Options
}

// A command returns what is to be encoded as JSON.
type command func(context.Context, *request, host) (any, error)

// withProgram makes a command of work that needs the request's program.
func withProgram(work func(*job, context.Context) (any, error)) command {
	return func(ctx context.Context, r *request, h host) (result any, err error) {
		j := &job{request: r, host: h, options: solve.Options{
			HorizonConstant: r.HorizonConst, Constants: r.Constants, AllHorizons: r.AllHorizons, ClingoOptions: r.ClingoOptions,
			Engine: r.Engine, Strategy: r.Strategy, Search: r.Search, Disable: r.Disable, MaxStates: r.MaxStates,
			Budget: r.Budget, AllConflicts: r.All, OnWarning: h.warn,
		}}
		if r.Horizon != "" {
			if j.options.Horizon, err = solve.ParseRange(r.Horizon); err != nil {
				return nil, err
			}
		}
		input := solve.Input{Files: r.Files, Text: r.Text, LTLf: r.LTLf, LDLf: r.LDLf, Next: r.Next, OnWarning: h.warn, Functions: h.functions}
		input.TimeArguments, input.StepParts, input.CheckParts = r.TimeArguments, r.StepParts, r.CheckParts
		if input.Theories, err = findTheories(r.Theories); err != nil {
			return nil, err
		}
		if r.Formula != nil {
			input.Text = r.Formula.Text()
			defer func() { err = r.Formula.Locate(err) }()
		}
		// Reading counts against the time limit, but is not cut short by it: that would leave no result to report.
		limited, cancel := r.limit(ctx)
		defer cancel()
		if j.program, err = solve.Load(ctx, input); err != nil {
			return nil, err
		}
		defer j.program.Close()
		if result, err = work(j, limited); errors.Is(err, context.DeadlineExceeded) {
			err = errors.New("the time limit has passed")
		}
		return result, err
	}
}

func (r *request) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	// A Duration ends at 292 years.
	const maxSeconds = 1e9
	if r.TimeLimit == nil {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(min(*r.TimeLimit, maxSeconds)*float64(time.Second)))
}
