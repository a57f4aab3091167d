package condition

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"overhaul/model"
	"overhaul/presets"
)

func preset(t testing.TB, name string, settings ...model.Setting) *model.Scenario {
	t.Helper()
	s, err := presets.Load(name)
	if err == nil {
		s, err = s.With(settings...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solve(t testing.TB, s *model.Scenario) *Policy {
	t.Helper()
	p, err := Solve(t.Context(), s, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func follow(t *testing.T, history string) (*Policy, Situation, error) {
	t.Helper()
	p := solve(t, preset(t, "three-state", model.Setting{Key: "condition.history", Value: model.Text(history)}))
	steps, err := p.study.Steps()
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.After(steps)
	return p, s, err
}

// The paper lists z0 z1 u0 z2 u1 z3 u2, with P to continue and I to stop.
func TestNevesTable6(t *testing.T) {
	verb := map[byte]string{'P': "continue", 'I': "stop"}
	for _, row := range []struct {
		known  string
		action byte
		cost   float64
	}{
		{"LLPLPLP", 'P', 113.3908}, {"LLPLPMP", 'P', 255.7798}, {"LLPLPNP", 'I', 500}, {"LLPMPLP", 'P', 161.8634},
		{"LLPNPLP", 'P', 250}, {"LNPLPLP", 'P', 250}, {"NNPLPLP", 'P', 250}, {"LMPNPNP", 'I', 500},
		{"NNPLILP", 'P', 111.8705}, {"MMPNPLI", 'P', 108.8235}, {"NNPNIMP", 'I', 500},
	} {
		k := row.known
		history := fmt.Sprintf("%c %s %c %s %c %s %c", k[0], verb[k[2]], k[1], verb[k[4]], k[3], verb[k[6]], k[5])
		p, s, err := follow(t, history)
		if err != nil {
			t.Fatal(err)
		}
		d := p.Decide(s.Period, s.Belief)
		if name := p.study.Actions[d.Action].Name; name != verb[row.action] || math.Abs(d.Cost()-row.cost) > 5e-5 {
			t.Errorf("%s: %s at %.4f, want %s at %.4f", history, name, d.Cost(), verb[row.action], row.cost)
		}
	}
}

func TestLongHorizonMatchesPomdpSolve(t *testing.T) {
	p := solve(t, preset(t, "three-state",
		model.Setting{Key: "condition.horizon", Value: model.Number(365)},
		model.Setting{Key: "condition.start", Value: model.Numbers{1, 0, 0}}))
	if got := p.ValueAtStart(); math.Abs(got-74871.66008) > 1e-3 {
		t.Errorf("value %.5f, want 74871.66008", got)
	}
}

func randomRows(rng *rand.Rand, rows, columns int) [][]float64 {
	m := make([][]float64, rows)
	for i := range m {
		m[i] = make([]float64, columns)
		for range 6 { // sixths give zeros and ties
			m[i][rng.IntN(columns)]++
		}
		m[i] = normalised(m[i])
	}
	return m
}

func randomStudy(rng *rand.Rand) *model.Condition {
	names := func(n int) []string { return strings.Split("abcdefgh"[:n], "") }
	states, readings := 1+rng.IntN(5), 1+rng.IntN(3)
	c := &model.Condition{
		States: names(states), Readings: names(readings), Horizon: 1 + rng.IntN(4),
		DiscountFactor: 1 - 0.2*float64(rng.IntN(2)),
		Start:          randomRows(rng, 1, states)[0], Sensor: randomRows(rng, states, readings),
	}
	for _, name := range names(1 + rng.IntN(3)) {
		cost := make([]float64, states)
		for s := range cost {
			cost[s] = float64(rng.IntN(20) - 4)
		}
		action := model.Action{Name: name, Cost: cost, Transition: randomRows(rng, states, states)}
		if kind := rng.IntN(5); kind == 0 {
			action.Sensor = randomRows(rng, states, readings)
		} else {
			action.Blind = kind == 1
		}
		c.Actions = append(c.Actions, action)
	}
	return c
}

// chanceOf is the chance of a reading in a state, after an action.
func chanceOf(c *model.Condition, after model.Action, state, reading int) float64 {
	switch {
	case after.Blind:
		return 1 / float64(len(c.Readings)) // noise says as little as silence
	case after.Sensor != nil:
		return after.Sensor[state][reading]
	}
	return c.Sensor[state][reading]
}

// walkFromStart is the least expected cost, first reading included.
func walkFromStart(c *model.Condition) (least float64) {
	for o := range c.Readings {
		weight := make([]float64, len(c.States))
		for s := range weight {
			weight[s] = c.Start[s] * chanceOf(c, model.Action{Blind: c.BlindStart}, s, o)
		}
		least += slices.Min(walk(c, weight, c.Horizon))
	}
	return least
}

// walk prices each action by trying every history, on weights that it never normalises.
func walk(c *model.Condition, weight []float64, periods int) []float64 {
	costs := make([]float64, len(c.Actions))
	for a, action := range c.Actions {
		for s, w := range weight {
			costs[a] += w * action.Cost[s]
		}
		for o := 0; o < len(c.Readings) && periods > 1; o++ {
			next := make([]float64, len(weight))
			for s, w := range weight {
				for to, p := range action.Transition[s] {
					next[to] += w * p * chanceOf(c, action, to, o)
				}
			}
			costs[a] += c.DiscountFactor * slices.Min(walk(c, next, periods-1))
		}
	}
	return costs
}

func TestVectorsAgreeWithAWalkOfAllHistories(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 300 {
		c := randomStudy(rng)
		p := solve(t, &model.Scenario{Study: c})
		for _, belief := range randomRows(rng, 4, len(c.States)) {
			period := 1 + rng.IntN(c.Horizon)
			want := walk(c, belief, c.Horizon-period+1)
			value, action := p.stage(period).value(belief), p.Action(period, belief)
			near := func(a, b float64) bool { return math.Abs(a-b) < 1e-8 }
			if got := p.Decide(period, belief).Costs; !slices.EqualFunc(got, want, near) ||
				!near(value, slices.Min(want)) || !near(value, want[action]) {
				t.Fatalf("trial %d: costs %v and value %v, want %v", trial, got, value, want)
			}
		}
	}
}

func TestImpossibleHistoryIsRefused(t *testing.T) {
	p := solve(t, preset(t, "three-state", model.Setting{Key: "condition.start", Value: model.Numbers{1, 0, 0}}))
	if _, err := p.After([]int{2}); err == nil ||
		!strings.Contains(err.Error(), `condition.history: the model says that reading "N" cannot happen`) {
		t.Errorf("got %v", err)
	}
}

func TestHistoriesAreThePossibleOnesInOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 30 {
		c := randomStudy(rng)
		c.Horizon = 2
		p := solve(t, &model.Scenario{Study: c})
		var want [][]int
		for first := range c.Readings {
			for a := range c.Actions {
				for second := range c.Readings {
					if _, err := p.After([]int{first, a, second}); err == nil {
						want = append(want, []int{first, a, second})
					}
				}
			}
		}
		for _, direction := range []int{1, -1} {
			var got [][]int
			for h := p.EndHistory(2, direction); h != nil; h = p.NextHistory(h, direction) {
				got = append(got, h)
			}
			if !slices.EqualFunc(got, want, slices.Equal) {
				t.Fatalf("direction %d: got %v, want %v", direction, got, want)
			}
			slices.Reverse(want)
		}
	}
}

func TestSolveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, preset(t, "three-state"), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
