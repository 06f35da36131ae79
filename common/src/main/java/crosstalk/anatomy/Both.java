package crosstalk.anatomy;

import java.util.function.Function;

/** One thing for each hemisphere. */
public record Both<T>(T left, T right) {
  public static <T> Both<T> of(Function<Hemisphere, T> make) {
    return new Both<>(make.apply(Hemisphere.LEFT), make.apply(Hemisphere.RIGHT));
  }

  public T get(Hemisphere side) {
    return side == Hemisphere.LEFT ? left : right;
  }

  public <U> Both<U> map(Function<T, U> change) {
    return of(side -> change.apply(get(side)));
  }
}
