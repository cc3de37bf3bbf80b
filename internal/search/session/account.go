package session

// An account has the work that unrolling has done, and all other methods spend from it, each through a [share].
//
// Claim: where no method gains anything, the skipper and the search over states add at most their opening balances
// and a sixth to the work of unrolling and inference. The proofs of inference add at most their opening balance and twice that of grounding and search.
//
// Why: a share gets its rate of each unit that is earned, and the rate rises only with a gain. The first rates add up to that.
// The search over states gets more only for horizons that it has ruled out; see [stateSearch.reward].
//
// A study of the ground program cannot be paused, so it also has a price. It begins once unrolling has done as much
// work that the study might have spared as the study is likely to cost, so waiting loses no more than the study does.
type account struct {
	// earned is all the work. Of that, grounding went into ground rules, and wasted into assignments that were taken back.
	earned, grounding, wasted int
	shares                    []*share
}

// opening, some twenty milliseconds, is what counts as too little to matter.
const opening = 5_000_000

// These are the likely costs of a study, for each literal of the ground program. The bound has to ground the program too.
const (
	inferencePrice = 300
	boundPrice     = 500
)

func (a *account) earn(work int) {
	a.earned += work
	for _, s := range a.shares {
		s.earn(work)
	}
}

// A share is what one method may spend. It grows with each gain, and shrinks for as long as there is none.
type share struct {
	balance, spent int
	// rate is how much of a whole the method gets for each unit that is earned. A steady one keeps its first.
	rate, first int
	steady      bool
	// The rate is halved when the work since the last gain passes patience, and again at four times as much.
	fruitless, patience int
}

const (
	whole        = 64
	greatestRate = 8 * whole
	// The least rate is not 0, so that a search without a plan gets its proof in the end.
	leastRate     = 1
	firstPatience = 20 * opening
)

func (a *account) newShare(rate, balance int) *share {
	s := &share{rate: rate, first: rate, balance: balance, patience: firstPatience}
	a.shares = append(a.shares, s)
	return s
}

func (s *share) earn(work int) { s.balance += work * s.rate / whole }

func (s *share) spend(work int) {
	s.balance, s.spent, s.fruitless = s.balance-work, s.spent+work, s.fruitless+work
	for !s.steady && s.fruitless > s.patience {
		s.rate, s.patience = max(s.rate/2, leastRate), 4*s.patience
	}
}

// gain says that the method has ruled a horizon out.
func (s *share) gain() {
	if !s.steady {
		s.rate, s.fruitless, s.patience = min(4*max(s.rate, s.first), greatestRate), 0, firstPatience
	}
}

// lose says that unrolling has decided a horizon first.
func (s *share) lose() { s.rate = min(s.rate, s.first) }
