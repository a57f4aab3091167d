package forecast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"
)

// regression is an ordinary least-squares fit of y = mean + slope·x, where x = (t - centre)/span, and y is a value over
// size, or its logarithm. The scaling keeps every square inside floating point.
type regression struct {
	log                bool
	centre, span, size float64
	mean, slope        float64
	n, sxx             float64
	sigma              float64 // the standard deviation of y about the line
	sse                float64 // the sum of squares of the scaled values about the curve
}

func (l regression) y(value float64) float64 {
	if l.log {
		return math.Log(value) - math.Log(l.size)
	}
	return value / l.size
}

// clampFinite keeps a forecast finite, however far ahead it is.
func clampFinite(x float64) float64 { return max(-1e100, min(x, 1e100)) }

func (l regression) value(y float64) float64 {
	if l.log {
		y = math.Exp(y)
	}
	return clampFinite(y * l.size)
}

func (l regression) x(t float64) float64  { return clampFinite((t - l.centre) / l.span) }
func (l regression) at(t float64) float64 { return l.value(l.mean + l.slope*l.x(t)) }
func (l regression) rate() float64        { return clampFinite(l.slope * l.size / l.span) }

// regress fits a straight line, or with log a log-linear (exponential) trend. It needs two different times.
func regress(s Series, log bool) regression {
	l := regression{log: log, n: float64(len(s.Times)), span: s.Times[len(s.Times)-1] - s.Times[0]}
	l.size = max(slices.Max(s.Values), -slices.Min(s.Values), 1e-300)
	for i, t := range s.Times {
		l.centre += (t - s.Times[0]) / l.n
		l.mean += l.y(s.Values[i]) / l.n
	}
	l.centre += s.Times[0]
	for i, t := range s.Times {
		x := l.x(t)
		l.sxx += x * x
		l.slope += x * (l.y(s.Values[i]) - l.mean)
	}
	l.slope /= l.sxx
	for i, t := range s.Times {
		residual := l.y(s.Values[i]) - l.mean - l.slope*l.x(t)
		l.sigma += residual * residual
		scaled := (s.Values[i] - l.at(t)) / l.size
		l.sse += scaled * scaled
	}
	l.sigma = max(1e-13, math.Sqrt(l.sigma/max(1, l.n-2))) // rounding is no trend
	return l
}

// Trend is the drift in a series, if it has one that stands out from its noise at 95% confidence.
type Trend struct {
	Direction   int  // 1 rising, -1 falling, 0 no trend
	Exponential bool // that fits better than a straight line

	series   Series
	fits     []regression // the best, and then the other if the points cannot tell them apart
	quantile float64
}

// Of two curves, the worse is ruled out when the likelihood-ratio statistic, n·ln(its SSE / the other's), is
// above this.
const likelihoodRatioLimit = 6

// FindTrend fits a straight line, and an exponential if every value is above 0. Fewer than FewestPoints
// have no trend.
func FindTrend(s Series) (Trend, error) {
	t, n := Trend{series: s}, len(s.Times)
	err := s.check()
	if err != nil || n < FewestPoints || s.Times[0] == s.Times[n-1] {
		return t, err
	}
	t.fits = []regression{regress(s, false)}
	t.quantile = distuv.StudentsT{Sigma: 1, Nu: float64(n - 2)}.Quantile(0.975)
	if slices.Min(s.Values) > 0 {
		straight, curved := t.fits[0], regress(s, true)
		t.fits = append(t.fits, curved)
		if curved.sse < straight.sse {
			slices.Reverse(t.fits)
		}
		if t.fits[1].sse > t.fits[0].sse*math.Exp(likelihoodRatioLimit/float64(n)) || t.significance(t.fits[1]) <= 0 {
			t.fits = t.fits[:1]
		}
	}
	best := t.fits[0]
	if t.significance(best) > 0 {
		t.Direction, t.Exponential = int(math.Copysign(1, best.slope)), best.log
	}
	return t, nil
}

// significance is above 0 if the slope differs from 0 by Student's t.
func (t Trend) significance(l regression) float64 {
	margin := t.quantile * l.sigma
	return l.slope*l.slope - margin*margin/l.sxx
}

// At gives the trend at a time, and the 95% band about it. It needs a Direction.
func (t Trend) At(time float64) (value, low, high float64) {
	value = t.fits[0].at(time)
	low, high = value, value
	for _, l := range t.fits {
		x := l.x(time)
		y, margin := l.mean+l.slope*x, t.quantile*l.sigma*math.Hypot(1/math.Sqrt(l.n), x/math.Sqrt(l.sxx))
		low, high = min(low, l.value(y-margin)), max(high, l.value(y+margin))
	}
	return value, low, high
}

// Outlook is how a series stands to a limit.
type Outlook string

// The outlooks.
const (
	NoTrend Outlook = "no trend"
	Away    Outlook = "moving away" // or levelling off short of it
	Ahead   Outlook = "ahead"
	Reached Outlook = "reached" // by the last point
)

// Crossing is when a series reaches a limit. Its times count only if that is Ahead or Reached.
type Crossing struct {
	Outlook                Outlook
	Time, Earliest, Latest float64
}

// Crossing gives the time at which the trend reaches an upper limit, or if falling a lower one. The range
// is where the band of At meets the limit (Fieller's interval), and starts no sooner than the last point.
func (t Trend) Crossing(limit float64, falling bool) Crossing {
	times, first := t.series.Times, len(t.series.Times)
	for first > 0 && (t.series.Values[first-1] == limit || t.series.Values[first-1] < limit == falling) {
		first--
	}
	switch {
	case first < len(times):
		return Crossing{Reached, times[first], times[first], times[first]}
	case t.Direction == 0:
		return Crossing{Outlook: NoTrend}
	}
	c, last := Crossing{Outlook: Away}, times[len(times)-1]
	for _, l := range t.fits {
		if l.slope < 0 != falling || l.log && limit <= 0 {
			continue
		}
		// (slope·x - gap)² = margin²·(1/n + x²/sxx)
		gap, margin, a := clampFinite(l.y(limit))-l.mean, t.quantile*l.sigma, t.significance(l)
		middle, half := l.slope*gap/a, margin*math.Sqrt(gap*gap/l.sxx+a/l.n)/a
		time := func(x float64) float64 { return max(last, l.centre+x*l.span) }
		if c.Outlook == Away {
			c = Crossing{Ahead, time(gap / l.slope), math.Inf(1), last}
		}
		c.Earliest, c.Latest = min(c.Earliest, c.Time, time(middle-half)), max(c.Latest, c.Time, time(middle+half))
	}
	return c
}
