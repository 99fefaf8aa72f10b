package org.keycell.internal.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** What {@link Iterator} lacks. */
public final class Iterators {
  private Iterators() {}

  public static <A, B> Iterator<B> convert(Iterator<A> source, Function<A, B> conversion) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public B next() {
        return conversion.apply(source.next());
      }
    };
  }

  /** Gives some items at each call, and none after the last. */
  public interface Batches<T> {
    List<T> next() throws IOException;
  }

  public static <T> Iterator<T> of(Batches<T> batches) {
    return new Iterator<>() {
      private Iterator<T> batch = Collections.emptyIterator();
      private boolean ended;

      @Override
      public boolean hasNext() {
        if (!ended && !batch.hasNext()) {
          try {
            batch = Collections.emptyIterator();
            batch = batches.next().iterator();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          ended = !batch.hasNext();
        }
        return !ended;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return batch.next();
      }
    };
  }
}
