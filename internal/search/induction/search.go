package induction

import (
	"context"
	"errors"

	"github.com/delingo/delingo/cgo/clingo"
	"github.com/delingo/delingo/internal/search/states"
	"github.com/delingo/delingo/internal/search/transition"
)

// Share is the work that induction gets beside a search over states.
type Share struct {
	// Percent is of that search's work, past the first Delay units.
	Percent, Delay int
}

// turnLength is the least work of a turn, some milliseconds.
const turnLength = 1 << 22

var errProved = errors.New("induction has a proof")

// Search is [states.Search], taking turns with induction. That gets its turn whenever the search accounts
// for work, so also amid a state with countless successors. It goes on alone if the states fill their memory.
func Search(ctx context.Context, system *transition.System, options states.Options, share Share) (outcome states.Outcome, err error) {
	prover, spend := New(system, options.Earliest), options.Spend
	defer prover.Close()
	turn := func() error {
		before := prover.Work()
		if proved, _ := prover.Advance(ctx, turnLength); proved {
			return errProved
		}
		return errors.Join(spend(prover.Work()-before), ctx.Err())
	}
	searched := -share.Delay
	options.Spend = func(work int) error {
		err := spend(work)
		for searched += work; err == nil && !prover.done && prover.Work() < searched/100*share.Percent; {
			err = turn()
		}
		return err
	}
	err = clingo.Guard(func() (err error) {
		outcome, err = states.Search(ctx, system, options)
		for errors.Is(err, states.ErrMemory) && !prover.done && share.Percent > 0 {
			if ended := turn(); ended != nil {
				return ended
			}
		}
		return err
	})
	if prover.proved {
		outcome.Proof, err = states.ByInduction, nil
	}
	return outcome, err
}
