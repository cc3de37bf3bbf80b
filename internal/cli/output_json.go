package cli

import (
	"bufio"
	"bytes"
	"encoding/json"
	"math"
	"time"

	"github.com/delingo/delingo/internal/textfile"
	"github.com/delingo/delingo/pkg/solve"
)

// jsonPrinter writes clingo's JSON. It streams, as there may be more models than fit in memory.
type jsonPrinter struct {
	style
	out *bufio.Writer
	// calls counts the entries of "Call", and witnesses those of the last one.
	calls, witnesses int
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

func (p *jsonPrinter) closeCall(separator string) {
	if p.witnesses > 0 {
		p.write("\n    ]", nil)
	}
	if p.calls > 0 {
		p.write(", \"Stop\": ", seconds(time.Since(p.start)))
		p.write("}"+separator, nil)
	}
}

func (p *jsonPrinter) horizon(horizon int) {
	p.closeCall(",")
	p.calls, p.witnesses = p.calls+1, 0
	p.write("\n    {\"Horizon\": ", horizon)
	p.write(", \"Start\": ", seconds(time.Since(p.start)))
}

func (p *jsonPrinter) skipped(int) { p.write(", \"Skipped\": ", true) }

func (p *jsonPrinter) model(model solve.Model) {
	atoms := make([]string, len(model.Symbols))
	for i, symbol := range model.Symbols {
		atoms[i] = symbol.String()
	}
	opening := ","
	if p.witnesses++; p.witnesses == 1 {
		opening = ", \"Witnesses\": ["
	}
	p.write(opening+"\n      ", struct {
		Time  float64
		Value []string
		Costs []int64 `json:",omitempty"`
	}{seconds(time.Since(p.start)), atoms, model.Cost})
}

func (p *jsonPrinter) end(s summary) {
	p.closeCall("")
	p.write("\n  ]", nil)
	p.field("Result", s.verdict())
	if s.Interrupted {
		p.field(interruptName(s), 1)
	}
	if s.Reason != "" {
		p.field("Reason", s.Reason)
	}
	if s.Status == solve.Satisfiable {
		p.field("Horizon", s.Horizon)
	}
	models := object{"Number": s.Models, "More": map[bool]string{true: "no", false: "yes"}[s.Exhausted]}
	if len(s.Cost) > 0 {
		models["Optimum"], models["Optimal"], models["Costs"] = optimumWord(s), optimalModels(s), s.Cost
	}
	p.field("Models", models)
	p.field("Calls", len(s.Calls))
	statistics := s.Statistics
	p.field("Time", object{
		"Total": seconds(s.total), "CPU": seconds(s.cpu),
		"Ground": seconds(statistics.Grounding), "Translate": seconds(statistics.Translation), "Solve": seconds(statistics.Solving),
	})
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
