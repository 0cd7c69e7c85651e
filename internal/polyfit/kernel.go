package polyfit

import (
	"context"
	"math/big"
	"slices"
)

// The coefficients that fit are the integer combinations of a few vectors. Powers of the samples
// outgrow any machine word, so these are found in exact arithmetic, by the integral form of the
// algorithm of Lenstra, Lenstra and Lovász. It leaves short vectors, and shows which are too long to
// be part of any fit.

type kernel struct {
	basis [][]*big.Int
	// volumes[k] is the squared volume of the first k vectors, and lambda[k][j] / volumes[j+1] is how
	// much vector k has of the part of vector j that is orthogonal to the earlier ones.
	volumes []*big.Int
	lambda  [][]*big.Int
	// radius2 is the greatest squared length of a fit.
	radius2 *big.Int
	scratch big.Int
}

func bigVector(values []int64) []*big.Int {
	vector := make([]*big.Int, len(values))
	for i, v := range values {
		vector[i] = big.NewInt(v)
	}
	return vector
}

func dot(a, b []*big.Int) *big.Int {
	var sum, product big.Int
	for i := range a {
		sum.Add(&sum, product.Mul(a[i], b[i]))
	}
	return &sum
}

func newKernel(size int, radius2 int64) *kernel {
	k := &kernel{radius2: big.NewInt(radius2)}
	for i := range size {
		unit := bigVector(make([]int64, size))
		unit[i].SetInt64(1)
		k.basis, k.lambda = append(k.basis, unit), append(k.lambda, bigVector(make([]int64, i)))
	}
	k.volumes = bigVector(slices.Repeat([]int64{1}, size+1))
	return k
}

// subtract sets to -= times*vector.
func (k *kernel) subtract(to, vector []*big.Int, times *big.Int) {
	for i, v := range vector {
		to[i].Sub(to[i], k.scratch.Mul(times, v))
	}
}

// impose keeps the short combinations that satisfy an equation. If the context ends, the kernel is of
// no more use.
func (k *kernel) impose(ctx context.Context, equation []*big.Int) {
	effects := make([]*big.Int, len(k.basis))
	for j, b := range k.basis {
		effects[j] = dot(equation, b)
	}
	// Euclid's algorithm, until one vector alone changes the equation's value.
	for moving := 2; moving > 1; {
		pivot := -1
		for j, effect := range effects {
			if effect.Sign() != 0 && (pivot < 0 || effect.CmpAbs(effects[pivot]) < 0) {
				pivot = j
			}
		}
		if pivot < 0 {
			return
		}
		moving = 0
		for j, effect := range effects {
			if j != pivot && effect.Sign() != 0 {
				times, _ := new(big.Int).QuoRem(effect, effects[pivot], effect)
				k.subtract(k.basis[j], k.basis[pivot], times)
			}
			moving += effect.Sign() * effect.Sign()
		}
		if moving == 1 {
			k.basis = slices.Delete(k.basis, pivot, pivot+1)
		}
	}
	k.orthogonalize(ctx)
	if k.reduce(ctx); ctx.Err() != nil {
		return
	}
	// A combination is at least as long as the orthogonal part of the last vector that it uses.
	for n := len(k.basis); n > 0 && k.volumes[n].Cmp(k.scratch.Mul(k.radius2, k.volumes[n-1])) > 0; n-- {
		k.basis = k.basis[:n-1]
	}
}

// cross returns (a*b - c*d) / divisor, which is whole.
func (k *kernel) cross(a, b, c, d, divisor *big.Int) *big.Int {
	result := new(big.Int).Mul(a, b)
	return result.Quo(result.Sub(result, k.scratch.Mul(c, d)), divisor)
}

func (k *kernel) orthogonalize(ctx context.Context) {
	k.volumes, k.lambda = bigVector([]int64{1}), make([][]*big.Int, len(k.basis))
	for i, b := range k.basis {
		for j := 0; j <= i && ctx.Err() == nil; j++ {
			u := dot(b, k.basis[j])
			for l := range j {
				u = k.cross(k.volumes[l+1], u, k.lambda[i][l], k.lambda[j][l], k.volumes[l])
			}
			if j < i {
				k.lambda[i] = append(k.lambda[i], u)
			} else {
				k.volumes = append(k.volumes, u)
			}
		}
	}
}

// shorten subtracts from vector i the nearest multiple of vector j.
func (k *kernel) shorten(i, j int) {
	along, volume := k.lambda[i][j], k.volumes[j+1]
	if k.scratch.Lsh(along, 1).CmpAbs(volume) <= 0 {
		return
	}
	times := new(big.Int).Add(&k.scratch, volume)
	times.Div(times, k.scratch.Lsh(volume, 1))
	k.subtract(k.basis[i], k.basis[j], times)
	k.subtract(k.lambda[i], k.lambda[j], times)
	along.Sub(along, k.scratch.Mul(times, volume))
}

func (k *kernel) reduce(ctx context.Context) {
	// A swap must shrink a volume by a sixteenth.
	const gainShift = 4
	for i := 1; i < len(k.basis) && ctx.Err() == nil; {
		k.shorten(i, i-1)
		along := k.lambda[i][i-1]
		against := new(big.Int).Neg(along)
		volume := k.cross(k.volumes[i-1], k.volumes[i+1], along, against, k.volumes[i])
		if volume.Cmp(k.scratch.Sub(k.volumes[i], k.scratch.Rsh(k.volumes[i], gainShift))) >= 0 {
			for j := i - 2; j >= 0; j-- {
				k.shorten(i, j)
			}
			i++
			continue
		}
		k.basis[i], k.basis[i-1] = k.basis[i-1], k.basis[i]
		for j := range i - 1 {
			k.lambda[i][j], k.lambda[i-1][j] = k.lambda[i-1][j], k.lambda[i][j]
		}
		for _, row := range k.lambda[i+1:] {
			former := row[i]
			row[i] = k.cross(k.volumes[i+1], row[i-1], along, former, k.volumes[i])
			row[i-1] = k.cross(volume, former, against, row[i], k.volumes[i+1])
		}
		k.volumes[i], i = volume, max(1, i-1)
	}
}
