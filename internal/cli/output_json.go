package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"math"
	"time"

	"github.com/delingo/delingo/internal/input/textfile"
	"github.com/delingo/delingo/internal/search/result"
	"github.com/delingo/delingo/pkg/solve"
)

// jsonPrinter writes clingo's JSON. It streams, as there may be more models than fit in memory.
type jsonPrinter struct {
	style
	out *bufio.Writer
	// entries counts those of "Call", and witnesses those of the last one.
	entries, witnesses int
}

type object = map[string]any

func seconds(duration time.Duration) float64 { return math.Round(duration.Seconds()*1e3) / 1e3 }

// write puts text and then a value's JSON on the same line.
func (p *jsonPrinter) write(text string, value any) {
	var encoded bytes.Buffer
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if value != nil {
		if err := encoder.Encode(value); err != nil {
			panic(err)
		}
	}
	_, _ = p.out.WriteString(text + string(bytes.TrimSpace(encoded.Bytes())))
}

func (p *jsonPrinter) field(name string, value any) { p.write(",\n  \""+name+"\": ", value) }

func (p *jsonPrinter) begin(files []string) {
	names := make([]string, len(files))
	for i, file := range files {
		if names[i] = file; file == textfile.Stdin {
			names[i] = "stdin"
		}
	}
	p.write("{\n  \"Solver\": ", "delingo version "+solve.Version)
	p.field("Input", names)
	p.write(",\n  \"Call\": [", nil)
}

func (p *jsonPrinter) closeWitnesses() {
	if p.witnesses > 0 {
		p.write("\n    ]", nil)
	}
	p.witnesses = 0
}

func (p *jsonPrinter) closeCall(separator string) {
	if p.closeWitnesses(); p.entries > 0 {
		p.write(", \"Stop\": ", seconds(time.Since(p.start)))
		p.write("}"+separator, nil)
	}
}

func (p *jsonPrinter) horizon(horizon int) {
	p.closeCall(",")
	p.entries++
	p.write("\n    {\"Horizon\": ", horizon)
	p.write(", \"Start\": ", seconds(time.Since(p.start)))
}

func (p *jsonPrinter) skipped(int) { p.write(", \"Skipped\": ", true) }

type jsonConsequences struct{ True, Open int }

func (p *jsonPrinter) model(model solve.Model, atoms, numbers bool) {
	witness := struct {
		Time         float64
		Value        []string          `json:",omitzero"`
		Assignment   map[string]any    `json:",omitzero"`
		Consequences *jsonConsequences `json:",omitempty"`
		Costs        []int64           `json:",omitempty"`
	}{Time: seconds(time.Since(p.start))}
	if atoms {
		witness.Value, witness.Assignment = make([]string, len(model.Symbols)), result.AssignmentJSON(model.Assignment)
		for i, symbol := range model.Symbols {
			witness.Value[i] = symbol.String()
		}
	}
	if numbers {
		if witness.Costs = model.Cost; model.Consequences != nil {
			witness.Consequences = &jsonConsequences{model.Consequences.True, model.Consequences.Open}
		}
	}
	opening := ","
	if p.witnesses++; p.witnesses == 1 {
		opening = ", \"Witnesses\": ["
	}
	p.write(opening+"\n      ", witness)
}

func (p *jsonPrinter) solved() {}

func (p *jsonPrinter) callSummary(s summary) {
	p.closeWitnesses()
	p.field("Result", s.verdict())
	p.counts(s)
	p.field("Time", object{"Total": seconds(s.total), "CPU": seconds(s.cpu)})
}

func (p *jsonPrinter) counts(s summary) {
	models := object{"Number": s.Models, "More": map[bool]string{true: "no", false: "yes"}[s.Exhausted]}
	if found := s.decisive.Consequences; found != nil {
		models[reasoningMode(found)], models["Consequences"] = yesOrUnknown(s.decisive.Exhausted), jsonConsequences{found.True, found.Open}
	}
	if s.optimized() {
		models["Optimum"], models["Optimal"], models["Costs"] = yesOrUnknown(s.optimum()), s.optimalModels(), s.Cost
	}
	p.field("Models", models)
	if s.hasBounds() {
		p.field("Bounds", object{"Lower": s.decisive.Lower, "Upper": append([]int64{}, s.Cost...)})
	}
}

func (p *jsonPrinter) end(s summary) {
	p.closeCall("")
	p.write("\n  ]", nil)
	p.field("Result", s.verdict())
	if s.Interrupted {
		p.field(s.interruptName(), 1)
	}
	if s.Reason != "" {
		p.field("Reason", s.Reason)
	}
	if s.Status == solve.Satisfiable {
		p.field("Horizon", s.Horizon)
	}
	if s.anyHorizon && s.Status == solve.Satisfiable {
		p.field("Shortest", !s.unproved())
		p.field("LowerBound", s.LowerBound)
	}
	p.counts(s)
	p.field("Calls", len(s.Calls))
	statistics := s.Statistics
	p.field("Time", object{
		"Total": seconds(s.total), "CPU": seconds(s.cpu),
		"Ground": seconds(statistics.Grounding), "Translate": seconds(statistics.Translation), "Solve": seconds(statistics.Solving),
		"Model": seconds(statistics.FirstModel), "Unsat": seconds(statistics.AfterLastModel),
	})
	if statistics.Threads > 1 {
		p.field("Threads", statistics.Threads)
		p.field("Winner", statistics.Winner)
	}
	if p.stats {
		p.field("Stats", statisticsObject(statistics))
	}
	p.write("\n}\n", nil)
}

// statisticsObject has each number where clingo's JSON has it.
func statisticsObject(s solve.Statistics) object {
	own := object{"Formulas": s.Formulas}
	for _, statistic := range s.Engine {
		own[statistic.Name] = statistic.Value
	}
	return object{
		"Core":    object{"Choices": s.Choices, "Conflicts": s.Conflicts, "Restarts": s.Restarts},
		"LP":      object{"Rules": object{"Original": s.Rules}, "Atoms": s.Atoms},
		"Problem": object{"Variables": s.Variables, "Constraints": object{"Sum": s.Constraints}},
		"Delingo": own,
	}
}
