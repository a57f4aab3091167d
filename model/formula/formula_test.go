package formula

import (
	"math"
	"strings"
	"testing"
)

func TestFormulasReadAsOnPaper(t *testing.T) {
	for text, want := range map[string]float64{
		"2i/(5i+9)": 6.0 / 24, "(13i+3)/(11i+4)": 42.0 / 37, "2^i^2": 512, "-i^2": -9, "2(i+1)(i−1)": 16,
		"1.1^(i-1)": 1.21, "min(1, 0.5i)": 1, "exp(ln(i))": 3, "1e-1i": 0.3, "i² × 2": 18,
	} {
		f, err := Parse(text)
		if err != nil || math.Abs(f(3)-want) > 1e-12 {
			t.Errorf("%s at 3 should be %v: %v", text, want, err)
		}
	}
}

func TestWhatIsNotArithmeticIsRefused(t *testing.T) {
	for _, text := range []string{"", "2 +", "(i", "i)", "j", "exp", "min(i)", "2 3", "0,5i", strings.Repeat("(", 600)} {
		if _, err := Parse(text); err == nil {
			t.Errorf("%q was taken", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("2i/(5i+9)")
	f.Add("max(exp(-i), 1e-3)^2")
	f.Fuzz(func(t *testing.T, text string) {
		if formula, err := Parse(text); err == nil {
			if bracketed, err := Parse("(" + text + ")"); err == nil && bracketed(2) != formula(2) && !math.IsNaN(formula(2)) {
				t.Errorf("brackets change %q", text)
			}
		}
	})
}
