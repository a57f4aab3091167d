package cassandra

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"overhaul/model"
)

const preamble = "discount: .9\nvalues: cost\nstates: ok worn bad\nactions: run fix\nobservations: low high\n"

// plain is the preamble and sound tables, in seven lines. Later statements overwrite them.
const plain = preamble + "T: * identity\nO: * uniform\n"

func decode(t *testing.T, text string) *model.Condition {
	t.Helper()
	s, err := Decode([]byte(text))
	if err == nil {
		err = s.Validate()
	}
	if err != nil {
		t.Fatalf("%v, in:\n%s", err, text)
	}
	return s.Study.(*model.Condition)
}

func TestEveryFormOfStart(t *testing.T) {
	third := 1.0 / 3
	for text, want := range map[string][]float64{
		"": {third, third, third}, "start: uniform": {third, third, third}, "start:\n.8 0.2\n0": {0.8, 0.2, 0}, "start: 0 1 0": {0, 1, 0},
		"start: worn": {0, 1, 0}, "start: 2": {0, 0, 1}, "start: ok bad": {0.5, 0, 0.5},
		"start include: ok 2": {0.5, 0, 0.5}, "start exclude : ok": {0, 0.5, 0.5},
	} {
		if got := decode(t, preamble+text+"\nT: * identity\nO: * uniform").Start; !floats.Equal(got, want) {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestEveryFormOfTransition(t *testing.T) {
	third := []float64{1.0 / 3, 1.0 / 3, 1.0 / 3}
	for text, want := range map[string][][]float64{
		"T: fix\n1 0 0\n.5 .5 0\n1e-1 +0.2 0.7":                 {{1, 0, 0}, {0.5, 0.5, 0}, {0.1, 0.2, 0.7}},
		"T: fix : bad\n1 0 0":                                   {{1, 0, 0}, {0, 1, 0}, {1, 0, 0}},
		"T:1:*:* 0 T:1:*:ok 1 # all the way\n":                  {{1, 0, 0}, {1, 0, 0}, {1, 0, 0}},
		"T: * : 1 : 1 0.25\nT: * : worn : 2\n0.75":              {{1, 0, 0}, {0, 0.25, 0.75}, {0, 0, 1}},
		"T: fix uniform":                                        {third, third, third},
		"T: fix : ok uniform":                                   {third, {0, 1, 0}, {0, 0, 1}},
		"start: .9 .1 0\nT: fix : * reset\nT: fix : ok\n1 0 0":  {{1, 0, 0}, {0.9, 0.1, 0}, {0.9, 0.1, 0}},
		"T: fix : bad reset\nT: run : * : * 0\nT: run identity": {{1, 0, 0}, {0, 1, 0}, third},
	} {
		if got := decode(t, plain+text).Actions[1].Transition; !reflect.DeepEqual(got, want) {
			t.Errorf("%q gives %v", text, got)
		}
	}
}

func TestSensorsAreSharedOrAnActionsOwn(t *testing.T) {
	even, sharp := [][]float64{{0.5, 0.5}, {0.5, 0.5}, {0.5, 0.5}}, [][]float64{{1, 0}, {0.5, 0.5}, {0, 1}}
	for _, text := range []string{
		plain + "O: fix\n1 0 .5 .5 0 1",
		plain + "O: fix : ok 1 0\nO: fix : bad : low 0\nO: fix : bad : 1 1",
		preamble + "T: * identity\nO: run : * : * 0.5\nO: fix\n1 0 .5 .5 0 1",
	} {
		if c := decode(t, text); !reflect.DeepEqual(c.Sensor, even) || c.Actions[0].Sensor != nil || !reflect.DeepEqual(c.Actions[1].Sensor, sharp) {
			t.Errorf("%q gives %+v", text, c)
		}
	}
}

func TestAmountsAreAveragedOverTheNextStateAndTheObservation(t *testing.T) {
	const tables = plain + "T: run : ok .5 .3 .2\nO: run\n1 0 .5 .5 .1 .9\n"
	for text, want := range map[string]float64{
		"R: run : ok : * : * 7":                                   7,
		"R: * : * : * : * 1\nR: run : ok : bad : * 11":            0.8*1 + 0.2*11,
		"R: run : ok : bad : * 11\nR: * : * : * : * 1":            1,
		"R: run : * : * : high 100":                               100 * (0.3*0.5 + 0.2*0.9),
		"R: run : ok : worn : * 4\nR: run : ok : worn : high -10": 0.3 * (0.5*4 - 0.5*10),
		"R: run : ok : bad\n10 20":                                0.2 * (0.1*10 + 0.9*20),
		"R: run : ok : * 10 20":                                   0.5*10 + 0.3*15 + 0.2*19,
		"R: run : ok\n1 2\n3 4\n5 6":                              0.5*1 + 0.3*3.5 + 0.2*5.9,
		"R: run : ok : ok : * 2\nR: run : ok : worn : * 3":        0.5*2 + 0.3*3,
		"R: fix : ok : * : * 5":                                   0,
	} {
		if got := decode(t, tables+text).Actions[0].Cost[0]; math.Abs(got-want) > 1e-12 {
			t.Errorf("%q gives %v, want %v", text, got, want)
		}
	}
}

func TestAmountsKeepTheirSignAndSense(t *testing.T) {
	for _, sense := range []string{"cost", "reward"} {
		c := decode(t, strings.Replace(plain, "cost", sense, 1)+"R: * : * : * : * 5")
		if c.Rewards != (sense == "reward") || c.Actions[1].Cost[2] != 5 || c.Horizon != 0 || c.DiscountFactor != 0.9 {
			t.Errorf("%s gives %+v", sense, c)
		}
	}
}

func TestRoundedRowsAreRescaled(t *testing.T) {
	text := "discount: 0.5 values: reward states: 300 actions: 1 observations: 3\nT: * : * : * 0.003333\nO: 0 : * 0.333333 0.333333 0.333333"
	c := decode(t, text)
	if sum := floats.Sum(c.Actions[0].Transition[7]); math.Abs(sum-1) > 1e-12 || c.States[299] != "s299" {
		t.Errorf("the row sums to %v", sum)
	}
}

func TestLineEndsAndMarksDoNotCount(t *testing.T) {
	text := "# overhaul: condition.horizon = 3\n" + plain + "R: run : ok : * : * 7 # é"
	for _, other := range []string{strings.ReplaceAll(text, "\n", "\r\n"), strings.ReplaceAll(text, "\n", "\r"), "\ufeff" + text} {
		if got := decode(t, other); !reflect.DeepEqual(got, decode(t, text)) || got.Horizon != 3 {
			t.Errorf("%q gives %+v", other, got)
		}
	}
}

func TestAnUndiscountedFileAsksForTheLongRunAverage(t *testing.T) {
	s, err := Decode([]byte(strings.Replace(plain, ".9", "1.0", 1)))
	if err != nil {
		t.Fatal(err)
	}
	if err := s.Validate(); err != nil {
		t.Errorf("got %v", err)
	}
}

var faults = map[string]string{
	plain + "T: run\n1 0 0\n0 .9 0\n0 0 1":             "line 10: the row T: run : worn sums to 0.9",
	plain + "O: fix : bad : low 0.501":                 "line 8: the row O: fix : bad sums to 1.001",
	plain + "T: run : ok 1 0\nT: fix identity":         `line 9: found "T" where number 3 of 3`,
	plain + "T: run : ok 1 0 0 0":                      `line 8: found "0" after the end of a statement`,
	plain + "T: run : wron : ok 1":                     "line 8: found \"wron\", which is no state; did you mean worn?",
	plain + "T: 2 identity":                            "line 8: there is no action 2",
	plain + "T: run : ok : ok -1":                      "line 8: found \"-1\"; a probability is from 0 to 1",
	plain + "O: run identity":                          "line 8: identity needs as many observations as states",
	plain + "R: run : ok : * : * NaN":                  `line 8: found "NaN" where a number should stand`,
	plain + "R: run : ok : * : * 1e300":                "line 8: found \"1e300\"; an amount is",
	plain + "R: run 5":                                 "line 8: R needs at least an action and a state",
	plain + "R: run : ok : * : *":                      "line 8: found the end of the file",
	plain + "start: .5 .4 0":                           "line 8: start sums to 0.9",
	plain + "start exclude: *":                         "line 8: start leaves no state",
	plain + "states: 4":                                "line 8: states was given already, on line 3",
	plain + "horizon: 4":                               `line 8: found "horizon" where a statement should start`,
	plain + "# overhaul: condition.horizon = -1":       "line 8: condition.horizon: found -1",
	preamble + "T: * identity":                         "the row O: run : ok is never given",
	"T: * identity":                                    `line 1: found "T" before the states are given`,
	"discount: 1.5":                                    "line 1: discount: found \"1.5\"",
	"states: a b a":                                    `line 1: the state "a" stands twice`,
	"states: 99999999999999999999":                     "line 1: states takes a count from 1 to 1000",
	"states: 1000 actions: 100 observations: 2 T: * 1": "the limit is 12000000",
	"": `the file has no line "discount:"`,
	strings.Replace(plain, "values: cost", "", 1): `the file has no line "values:"`,
}

func TestAFaultNamesItsLineAndCause(t *testing.T) {
	for text, want := range faults {
		if _, err := Decode([]byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", strings.TrimPrefix(text, plain), err, want)
		}
	}
}

// Whatever the reader takes is a sound scenario, and comes back the same from the writer.
func FuzzDecode(f *testing.F) {
	for text := range faults {
		f.Add([]byte(text))
	}
	f.Add([]byte(plain + "start include: 0 bad\nT: fix : * reset\nO: fix : ok 1 0\nR: * : ok : * 1 2\nR: run : bad\n1 2 3 4 5 6"))
	f.Add([]byte(plain + "discount: + .5R:run:ok:*:*-5 R:0:0:0 1-2 R:fix:*:*:low+ 5 T:*uniform"))
	f.Fuzz(func(t *testing.T, data []byte) {
		s, err := Decode(data)
		if err != nil {
			return
		}
		c := s.Study.(*model.Condition)
		if err := s.Validate(); err != nil && (strings.Contains(string(data), notePrefix) || c.DiscountFactor > 0.999999) || len(c.States) > 30 {
			return
		} else if err != nil {
			t.Fatal(err)
		}
		roundTrip(t, s)
	})
}
