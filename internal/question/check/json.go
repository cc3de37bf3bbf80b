package check

import (
	"time"

	"github.com/delingo/delingo/internal/search/explain"
	"github.com/delingo/delingo/internal/search/result"
)

// MarshalJSON adds "Result", which is "HOLDS" or "VIOLATED", and has the times as a search's JSON does.
func (r Result) MarshalJSON() ([]byte, error) {
	type fields Result
	seconds := func(d time.Duration) float64 { return float64(d.Milliseconds()) / 1e3 }
	r.Violations = append([]explain.Violation{}, r.Violations...)
	return result.PlainJSON(struct {
		Result string
		fields
		Time map[string]float64
	}{
		map[bool]string{true: "HOLDS", false: "VIOLATED"}[len(r.Violations) == 0], fields(r),
		map[string]float64{"Ground": seconds(r.Grounding), "Solve": seconds(r.Checking)},
	})
}
