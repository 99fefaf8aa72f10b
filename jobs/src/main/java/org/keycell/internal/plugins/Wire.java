package org.keycell.internal.plugins;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.ReadableByteChannel;
import java.util.Optional;

/**
 * Messages between keycell and another process: Python, or that of a plug-in. Each is a kind of up
 * to 8 letters, two lengths of 32 bits, a text, and a body of numbers in the machine's order.
 * {@code _wire.py} writes the same.
 */
public final class Wire {
  /** Comes before the first message, since a process may print as it starts. */
  private static final byte[] GREETING = "\0keycell\0".getBytes(UTF_8);

  private static final int KIND_BYTES = 8;
  private static final int HEAD = KIND_BYTES + 2 * Integer.BYTES;
  private static final int KEPT_BYTES = 32 << 20;

  /** Four bytes of any text that strays into the pipe make a larger number. */
  private static final int LONGEST_TEXT = 1 << 29;

  private static final long PARENT_CHECK_MILLIS = 200;

  /** A message, whose body lasts until the next is read. */
  public record Message(String kind, String text, ByteBuffer body) {
    public Message(String kind, String text) {
      this(kind, text, numbers(0));
    }
  }

  private final ReadableByteChannel in;
  private final OutputStream out;

  /** Holds what has been read and not yet taken. A direct buffer saves a copy. */
  private ByteBuffer read = ByteBuffer.allocateDirect(1 << 17).flip();

  public Wire(ReadableByteChannel in, OutputStream out) {
    this.in = in;
    this.out = out;
  }

  /** Returns the end of a JVM that another process has started, and which ends when that does. */
  public static Wire toParent(FileDescriptor replies) throws IOException {
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    Thread orphan = new Thread(() -> endWithout(parent));
    orphan.setDaemon(true);
    orphan.start();
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    Wire wire =
        new Wire(
            new FileInputStream(FileDescriptor.in).getChannel(),
            new BufferedOutputStream(new FileOutputStream(replies), 1 << 16));
    wire.out.write(GREETING);
    wire.out.flush();
    return wire;
  }

  private static void endWithout(Optional<ProcessHandle> parent) {
    while (true) {
      try {
        Thread.sleep(PARENT_CHECK_MILLIS);
        if (!parent.equals(ProcessHandle.current().parent())) {
          end();
        }
      } catch (InterruptedException | OutOfMemoryError e) {
        // Another thread's doing, and no reason to stop watching.
      }
    }
  }

  /** Ends this JVM, and all that it has started. */
  public static void end() {
    try {
      ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly);
    } finally {
      Runtime.getRuntime().halt(0);
    }
  }

  public static ByteBuffer numbers(long count) {
    return ByteBuffer.allocate(Math.toIntExact(Long.BYTES * count)).order(ByteOrder.nativeOrder());
  }

  public static long[] longs(ByteBuffer body, int count) {
    long[] values = new long[count];
    body.asLongBuffer().get(values);
    body.position(body.position() + Long.BYTES * count);
    return values;
  }

  void skipToGreeting() throws IOException {
    for (int matched = 0; matched < GREETING.length; ) {
      int next = take(1).get();
      matched = next == GREETING[matched] ? matched + 1 : next == 0 ? 1 : 0;
    }
  }

  /**
   * Waits for a message.
   *
   * @throws EOFException if the other side has gone, or something else has written to the pipe
   */
  public Message receive() throws IOException {
    ByteBuffer head = take(HEAD);
    String kind = text(head.slice(0, KIND_BYTES)).trim();
    int text = head.getInt(KIND_BYTES);
    int body = head.getInt(KIND_BYTES + Integer.BYTES);
    if (text < 0
        || body < 0
        || text > LONGEST_TEXT
        || !kind.chars().allMatch(Character::isLowerCase)) {
      throw new EOFException();
    }
    return new Message(kind, text(take(text)), take(body));
  }

  private static String text(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(copy);
    return new String(copy, UTF_8);
  }

  private ByteBuffer take(int bytes) throws IOException {
    if (read.remaining() < bytes) {
      read =
          read.capacity() < bytes || read.capacity() > KEPT_BYTES
              ? ByteBuffer.allocateDirect(
                      Math.max(bytes, Math.min(2 * read.capacity(), KEPT_BYTES)))
                  .put(read)
              : read.compact();
      while (read.position() < bytes) {
        if (in.read(read) < 0) {
          throw new EOFException();
        }
      }
      read.flip();
    }
    read.position(read.position() + bytes);
    return read.slice(read.position() - bytes, bytes).order(ByteOrder.nativeOrder());
  }

  /** Sends a message with what has been put into its body. */
  public void send(Message message) throws IOException {
    byte[] text = message.text.getBytes(UTF_8);
    int body = message.body.position();
    out.write(
        numbers(2)
            .put(message.kind.getBytes(UTF_8))
            .position(KIND_BYTES)
            .putInt(text.length)
            .putInt(body)
            .array());
    out.write(text);
    out.write(message.body.array(), 0, body);
    out.flush();
  }
}
