package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/pkg/solve"
)

func Example() {
	ctx := context.Background()
	program, err := solve.Load(ctx, solve.Input{Text: `
		{ knock(T); enter(T) } 1 :- T = 0..horizon.
		:- not &del{ knock ^ 2 .>? enter }.`})
	if err != nil {
		log.Fatal(err)
	}
	defer program.Close()

	result, err := program.Solve(ctx, solve.Options{
		Horizon: &solve.Range{Max: 10},
		OnModel: func(model solve.Model) error {
			fmt.Println(model.Symbols)
			return nil
		},
	})
	if err == nil {
		fmt.Println(result.Status, "at horizon", result.Horizon)
	}
	// Output:
	// [knock(0) knock(1) enter(2)]
	// SATISFIABLE at horizon 2
}

func ExampleTheory() {
	check := func(err error) {
		if err != nil {
			log.Fatal(err)
		}
	}
	control, err := clingo.NewControl(nil, nil)
	check(err)
	defer control.Close()

	var theory solve.Theory
	defer theory.Close()
	check(theory.Register(control))
	check(control.Add(":- not &tel{ > a }. #program time(t). { a(t) }."))
	check(control.Ground(clingo.Part{Name: "base"}))
	for horizon := range 2 {
		check(control.Ground(clingo.Part{Name: "time", Parameters: []clingo.Symbol{clingo.Number(horizon)}}))
		check(theory.Prepare(horizon))
		outcome, err := control.Solve(context.Background(), nil, nil)
		check(err)
		fmt.Println(horizon, outcome.Satisfiable())
	}
	// Output:
	// 0 false
	// 1 true
}
