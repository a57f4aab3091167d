package report

// Chart is curves, points or columns over two axes.
type Chart struct {
	X, Y   Axis
	Series []Series
	Marks  []Mark
	// Read describes a point of a series. If it is nil, the cursor gives the two coordinates.
	Read func(series, point int) Reading
}

// Axis is one side of a chart.
type Axis struct {
	Name     string  // with its unit: "Time, days"
	Min, Max float64 // if they are equal, the data decide
	Zero     bool    // a range that the data decide takes in 0
	Log      bool
	Percent  bool                 // 0.5 reads 50%
	Whole    bool                 // ticks fall on whole numbers
	Labels   []string             // names for the values 0, 1, 2…, as for the lanes of a timeline
	Fixed    []Tick               // rising ticks to choose from, in place of round values
	Format   func(float64) string // writes a tick, such as a date, in place of its number
}

// Series is one curve. A point that is not finite leaves a gap.
type Series struct {
	Name  string
	X, Y  []float64
	Shape Shape
	Role  Role
}

// Shape is how a series is drawn.
type Shape int

// The shapes of a series.
const (
	Line    Shape = iota
	Points        // a symbol at each point, different for each series
	Columns       // from the foot of the chart up to each point
)

// Role is how much a series stands out.
type Role int

// The roles of a series.
const (
	Plain Role = iota
	Main       // the answer: it is drawn on top, and stays as a ghost when pinned
	Guide      // a bound or a level, which the cursor passes over
)

// Mark points out one place. Marks with the same name share an entry in the legend.
type Mark struct {
	Name string
	X, Y float64
	Kind MarkKind
}

// MarkKind is what a mark stands for.
type MarkKind int

// The kinds of mark.
const (
	Best   MarkKind = iota // the optimum
	Chosen                 // the user's own choice
	Event                  // a place on the x axis alone
)

// Heat is a surface, shown in bands from best to worst.
type Heat struct {
	X, Y   Axis
	Xs, Ys []float64   // evenly spaced along their axes, rising
	Z      [][]float64 // [y][x]; lower is better
	Legend string      // what the bands measure
	Bands  []Band      // up to six, rising; the last takes all that is left
	Marks  []Mark
	Read   func(x, y int) Reading
}

// Band is the values of a surface up to a limit.
type Band struct {
	Name  string
	Limit float64
}

// Band returns the band that a value falls in.
func (h *Heat) Band(z float64) int {
	for i, band := range h.Bands {
		if z <= band.Limit {
			return i
		}
	}
	return len(h.Bands) - 1
}

// Bars compares amounts, which may be negative.
type Bars struct {
	Bars []Bar
	Full float64 // the value of a bar of full length; if 0, the largest
}

// Bar is one amount.
type Bar struct {
	Name  string
	Value float64
	Text  string // the amount in words
	Main  bool
	Reading
}

// Regions maps the choice that is best for each mixture of two or three corners.
type Regions struct {
	Choices []string
	Slices  []Slice
	Pages
}

// Slice is one strip or triangle of a Regions.
type Slice struct {
	Name    string // needed if there are several
	Corners []string
	// At returns the choice for weights on the corners that sum to 1.
	At    func(page int, weights []float64) int
	Point []float64 // the weights of the present belief, if it lies in this slice on the first page shown
}

// Pages numbers the parts of a block that shows one at a time.
type Pages struct {
	Noun  string // "period"
	Count int    // 0 or 1 if there is only one
	First int    // the one to show first, from 0
}
