// Package formula reads arithmetic in one variable, i, as it is written on paper: 2i/(5i+9).
//
// It knows + - * / ^, brackets, products without a sign, the constants e and pi, and the
// functions exp, ln, sqrt, abs, min and max.
package formula

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

const maxLength = 500

// Formula gives its value at i. The value is NaN or infinite where the arithmetic is undefined.
type Formula func(i float64) float64

var (
	paperSigns = strings.NewReplacer("−", "-", "–", "-", "×", "*", "·", "*", "÷", "/", "**", "^", "²", "^2", "³", "^3")
	numeral    = regexp.MustCompile(`^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?`)
	word       = regexp.MustCompile(`^[a-z]+`)

	unary  = map[string]func(float64) float64{"exp": math.Exp, "ln": math.Log, "sqrt": math.Sqrt, "abs": math.Abs}
	binary = map[string]func(a, b float64) float64{"min": math.Min, "max": math.Max}
)

// Parse reads text of up to 500 characters. Its error says where the text stops making sense.
func Parse(text string) (Formula, error) {
	n := utf8.RuneCountInString(text)
	if n > maxLength {
		return nil, fmt.Errorf("the formula has %d characters; the limit is %d", n, maxLength)
	}
	p := parser{rest: strings.ToLower(paperSigns.Replace(text))}
	f := p.sum()
	if p.peek() != 0 || p.rest != "" {
		p.expected("+, -, *, / or ^")
	}
	if p.err != nil {
		return nil, p.err
	}
	return f, nil
}

// parser descends by precedence. After the first error it has no input left, so every level returns.
type parser struct {
	rest string
	err  error
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err, p.rest = err, ""
	}
}

func (p *parser) expected(what string) {
	switch p.peek() {
	case 0:
		p.fail(fmt.Errorf("the formula ends where %s should follow", what))
	case ',':
		p.fail(fmt.Errorf("found a comma at %q; in a formula, write decimals with a point", p.rest))
	default:
		p.fail(fmt.Errorf("found %q where %s should follow", p.rest, what))
	}
}

func (p *parser) peek() byte {
	p.rest = strings.TrimSpace(p.rest)
	if p.rest == "" {
		return 0
	}
	return p.rest[0]
}

func (p *parser) take(sign byte) bool {
	if p.peek() != sign {
		return false
	}
	p.rest = p.rest[1:]
	return true
}

func (p *parser) need(sign byte) {
	if !p.take(sign) {
		p.expected(strconv.Quote(string(sign)))
	}
}

func (p *parser) sum() Formula {
	f := p.product()
	for {
		switch left := f; {
		case p.take('+'):
			right := p.product()
			f = func(i float64) float64 { return left(i) + right(i) }
		case p.take('-'):
			right := p.product()
			f = func(i float64) float64 { return left(i) - right(i) }
		default:
			return f
		}
	}
}

func (p *parser) product() Formula {
	f := p.signed()
	for {
		switch left := f; {
		case p.take('*') || p.atFactor():
			right := p.signed()
			f = func(i float64) float64 { return left(i) * right(i) }
		case p.take('/'):
			right := p.signed()
			f = func(i float64) float64 { return left(i) / right(i) }
			if p.atFactor() {
				p.fail(fmt.Errorf("%q may be above or below the line; add brackets, as in 1/(2i) or (1/2)i", p.rest))
			}
		default:
			return f
		}
	}
}

// atFactor reports whether a product goes on without a sign, as in 2i or 3(i+1).
func (p *parser) atFactor() bool {
	c := p.peek()
	return c == '(' || 'a' <= c && c <= 'z'
}

func (p *parser) signed() Formula {
	if p.take('-') {
		f := p.signed()
		return func(i float64) float64 { return -f(i) }
	}
	p.take('+')
	base := p.atom()
	if !p.take('^') {
		return base
	}
	power := p.signed()
	return func(i float64) float64 { return math.Pow(base(i), power(i)) }
}

func (p *parser) atom() Formula {
	if p.take('(') {
		f := p.sum()
		p.need(')')
		return f
	}
	digits := numeral.FindString(p.rest)
	if digits != "" {
		p.rest = p.rest[len(digits):]
		x, err := strconv.ParseFloat(digits, 64)
		if err != nil {
			p.fail(fmt.Errorf("the number %s is too large", digits))
		}
		return constant(x)
	}
	name := word.FindString(p.rest)
	p.rest = p.rest[len(name):]
	switch {
	case name == "":
		p.expected("a number, i or a bracket")
	case name == "i":
		return func(i float64) float64 { return i }
	case name == "e":
		return constant(math.E)
	case name == "pi":
		return constant(math.Pi)
	case unary[name] != nil || binary[name] != nil:
		return p.call(name)
	default:
		p.fail(fmt.Errorf("%q is not known; use i, e, pi, exp, ln, sqrt, abs, min or max", name))
	}
	return nil
}

func (p *parser) call(name string) Formula {
	p.need('(')
	defer p.need(')')
	first := p.sum()
	apply := unary[name]
	if apply != nil {
		return func(i float64) float64 { return apply(first(i)) }
	}
	p.need(',')
	second := p.sum()
	combine := binary[name]
	return func(i float64) float64 { return combine(first(i), second(i)) }
}

func constant(x float64) Formula { return func(float64) float64 { return x } }
