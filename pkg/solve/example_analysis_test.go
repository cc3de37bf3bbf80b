package solve_test

import (
	"context"
	"fmt"
	"log"

	"github.com/delingo/delingo/pkg/solve"
)

func mustLoad(text string) *solve.Program {
	program, err := solve.Load(context.Background(), solve.Input{Text: text})
	if err != nil {
		log.Fatal(err)
	}
	return program
}

func ExampleProgram_Sat() {
	program := mustLoad(":- not &tel{ >? done }. :- not &tel{ >* (done -> < ready) }.")
	defer program.Close()
	result, err := program.Sat(context.Background(), solve.Options{})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Status, result.Horizon, result.Witness)
	// Output: SATISFIABLE 1 [ready(0) done(1)]
}

func ExampleProgram_Check() {
	program := mustLoad(":- not &tel{ >* (request -> > serve) }.")
	defer program.Close()
	result, err := program.Check(context.Background(), solve.Trace{Text: "request(0). serve(2)."}, solve.Options{})
	if err != nil {
		panic(err)
	}
	for _, violation := range result.Violations {
		fmt.Printf("line %d: expected %s at time %d\n", violation.Line, violation.Expected, violation.Time)
	}
	// Output: line 1: expected serve at time 1
}

func ExampleProgram_Why() {
	program := mustLoad(`{ a(T); b(T) } 1 :- T = 0..horizon.
		:- not &tel{ >? a }.
		:- not &tel{ >? b }.`)
	defer program.Close()
	result, err := program.Why(context.Background(), solve.Options{Horizon: solve.Exactly(0)})
	if err != nil {
		panic(err)
	}
	for _, constraint := range result.Conflict {
		fmt.Println(constraint.Line, constraint.Instance)
	}
	fmt.Println("a plan at horizon", result.Longer.Horizon)
	// Output:
	// 2 :- not &tel{ >? a }.
	// 3 :- not &tel{ >? b }.
	// a plan at horizon 1
}
