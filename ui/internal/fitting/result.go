package fitting

import (
	"encoding/json"
	"math"

	"overhaul/engine/fit"
)

// finite is a number that JSON gives as null where there is none.
type finite float64

func (x finite) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(x))
}

type modelResult struct {
	Model         string               `json:"model"`
	LogLikelihood float64              `json:"log_likelihood"`
	AICc          finite               `json:"aicc"`
	Parameters    map[string]float64   `json:"parameters"`
	Bounds        map[string][2]finite `json:"bounds"`
}

func resultOf(e *fit.Estimate) modelResult {
	r := modelResult{
		Model:         e.Model,
		LogLikelihood: e.LogLikelihood,
		AICc:          finite(e.AICc),
		Parameters:    map[string]float64{},
		Bounds:        map[string][2]finite{},
	}
	for _, p := range e.Parameters {
		r.Parameters[p.Name] = p.Value
		r.Bounds[p.Name] = [2]finite{finite(p.Low), finite(p.High)}
	}
	return r
}

type fitResult struct {
	modelResult
	BoundsMethod string          `json:"bounds_method"`
	Kind         string          `json:"kind"`
	Unit         string          `json:"unit"`
	Failures     float64         `json:"failures"`
	Wear         fit.Wear        `json:"wear"`
	Ranking      []modelResult   `json:"ranking"`
	Refused      []refusalResult `json:"refused"`
}

type refusalResult struct {
	Model string `json:"model"`
	Cause string `json:"cause"`
}

func (f fitted) commonResult(kind string) fitResult {
	r := fitResult{
		modelResult:  resultOf(f.best),
		BoundsMethod: f.boundsMethod(),
		Kind:         kind,
		Unit:         f.units.Time,
		Failures:     f.best.Failures,
		Wear:         fit.WearOf(f.shape),
		Refused:      []refusalResult{},
	}
	for _, e := range f.Estimates {
		r.Ranking = append(r.Ranking, resultOf(e))
	}
	for _, refusal := range f.Refusals {
		r.Refused = append(r.Refused, refusalResult(refusal))
	}
	return r
}

type boundedResult struct {
	Value finite `json:"value"`
	Low   finite `json:"low"`
	High  finite `json:"high"`
}

func bounded(p fit.Parameter) boundedResult {
	return boundedResult{finite(p.Value), finite(p.Low), finite(p.High)}
}

type livesResult struct {
	fitResult
	Running  float64        `json:"running"`
	B10      boundedResult  `json:"b10"`
	Median   boundedResult  `json:"median"`
	MeanLife finite         `json:"mean_life"`
	Check    fitCheckResult `json:"fit_check"`
}

func (f *lifeFit) result() livesResult {
	return livesResult{
		fitResult: f.commonResult(allLives),
		Running:   f.running,
		B10:       bounded(f.best.B10),
		Median:    bounded(f.best.Median),
		MeanLife:  finite(f.life.Mean()),
		Check:     f.checkResult(),
	}
}

type historiesResult struct {
	fitResult
	Systems int `json:"systems"`
	PMs     int `json:"pms"`
	Trend   struct {
		Laplace finite `json:"laplace"`
		P       finite `json:"p_value"`
	} `json:"trend"`
	MCF []stepResult `json:"mcf"`
}

type stepResult struct {
	Time  float64 `json:"time"`
	Value float64 `json:"value"`
	Low   float64 `json:"low"`
	High  float64 `json:"high"`
}

// encodeResult runs only when the result is asked for, since the mean cumulative function may be long.
func (f *repairFit) encodeResult() (json.RawMessage, error) {
	result := historiesResult{fitResult: f.commonResult(allRepairs), Systems: f.systems, PMs: f.pms}
	result.Trend.Laplace = finite(f.trend.Laplace)
	result.Trend.P = finite(f.trend.P)
	for _, step := range f.trend.MCF {
		result.MCF = append(result.MCF, stepResult(step))
	}
	return json.Marshal(result)
}
