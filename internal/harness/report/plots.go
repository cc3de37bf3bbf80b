package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/delingo/delingo/internal/harness/sweep"
)

// The plots are laid out here because a plotting library would double the size of
// delingo, and add a third to the start-up time of every command.

// The plotting area within a picture of 480 by 300.
const plotLeft, plotRight, plotTop, plotBottom = 60.0, 465.0, 12.0, 255.0

const (
	maxTicks = 10
	// maxMarkers is as many as stay apart on a line.
	maxMarkers = 80
)

// palette can be told apart with the common kinds of colour blindness, as far as its length allows.
var palette = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#332288", "#882255", "#999933", "#777777", "#000000"}

type plot struct {
	Title, XLabel  string
	XTicks, YTicks []tick
	Series         []series
}

type tick struct {
	At    float64
	Label string
}

type series struct {
	Engine, Colour string
	Dashed         bool
	Dots           []dot
}

// dot has a step and seconds in X and Y until the plot is laid out.
type dot struct {
	X, Y   float64
	Hollow bool
	Label  string
}

func (s series) Markers() []dot {
	if len(s.Dots) > maxMarkers {
		return nil
	}
	return s.Dots
}

func (r *Report) newPlot(title, xLabel string, dotsOf func(engine string) []dot) plot {
	p := plot{Title: title, XLabel: xLabel}
	for i, engine := range r.engines {
		if dots := dotsOf(engine); len(dots) > 0 {
			p.Series = append(p.Series, series{engine, palette[i%len(palette)], r.results.IgnoresConstraints(engine), dots})
		}
	}
	return p
}

// cactusPlots has a plot for each problem: how many runs an engine finishes within a time.
func (r *Report) cactusPlots() (plots []plot) {
	for _, problem := range r.results.Problems {
		var points []point
		for _, g := range r.groups {
			if g.Problem == problem.Name {
				points = append(points, g.points...)
			}
		}
		p := r.newPlot(problem.Name, fmt.Sprintf("runs finished, of %d", len(points)), func(engine string) (dots []dot) {
			records := slices.DeleteFunc(recordsOf(points, engine), func(record sweep.Record) bool { return !record.Verdict.Finished() })
			slices.SortFunc(records, func(a, b sweep.Record) int { return cmp.Compare(a.Time, b.Time) })
			for i, record := range records {
				dots = append(dots, dot{X: float64(i), Y: max(record.Time, wholeTime.resolution), Label: fmt.Sprintf("%s: %.3f s", record, record.Time)})
			}
			return dots
		})
		steps := make([]string, len(points))
		for i := range steps {
			steps[i] = strconv.Itoa(i + 1)
		}
		plots = p.appendTo(plots, steps)
	}
	return plots
}

func (r *Report) horizonPlots() (plots []plot) {
	for _, g := range r.groups {
		if len(g.horizons) < 2 {
			continue
		}
		plots = r.newPlot(g.String(), "horizon", func(engine string) (dots []dot) {
			for i, horizon := range g.horizons {
				if c := wholeTime.mean(recordsOf(g.at(horizon), engine), r.results.TimeLimit); c.numeric {
					dots = append(dots, dot{float64(i), c.value, c.mark == cutShort, fmt.Sprintf("%s, horizon %s: %s s", engine, horizon, c.Text)})
				}
			}
			return dots
		}).appendTo(plots, g.horizons)
	}
	return plots
}

// appendTo lays a plot out, with equal steps across and a logarithmic time axis, unless it is empty.
func (p plot) appendTo(plots []plot, steps []string) []plot {
	if len(p.Series) == 0 {
		return plots
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, s := range p.Series {
		for _, d := range s.Dots {
			low, high = min(low, math.Floor(math.Log10(d.Y))), max(high, math.Ceil(math.Log10(d.Y)))
		}
	}
	high = max(high, low+1)
	x := func(step float64) float64 {
		return tenths(plotLeft + (plotRight-plotLeft)*(step+0.5)/float64(len(steps)))
	}
	y := func(seconds float64) float64 {
		return tenths(plotBottom - (plotBottom-plotTop)*(math.Log10(seconds)-low)/(high-low))
	}
	for i := 0; i < len(steps); i += (len(steps) + maxTicks - 1) / maxTicks {
		p.XTicks = append(p.XTicks, tick{x(float64(i)), steps[i]})
	}
	multiples := []float64{1}
	if 3*(high-low) < maxTicks {
		multiples = []float64{1, 2, 5}
	}
	for exponent := low; exponent <= high; exponent++ {
		for _, multiple := range multiples {
			if seconds := multiple * math.Pow(10, exponent); exponent < high || multiple == 1 {
				p.YTicks = append(p.YTicks, tick{y(seconds), strconv.FormatFloat(seconds, 'g', 6, 64)})
			}
		}
	}
	for _, s := range p.Series {
		for i, d := range s.Dots {
			s.Dots[i].X, s.Dots[i].Y = x(d.X), y(d.Y)
		}
	}
	return append(plots, p)
}

func tenths(value float64) float64 { return math.Round(value*10) / 10 }
