package org.keycell.internal.serve;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.keycell.internal.plugins.Wire;
import org.keycell.internal.request.FrontEnd;
import org.keycell.internal.request.Request;

/** A call from Python. The texts of its messages are JSON objects. */
record Call(String kind, JsonNode head, ByteBuffer body, Wire wire) {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final TypeReference<Map<String, Object>> OPTIONS = new TypeReference<>() {};

  static Call of(Wire.Message message, Wire wire) throws IOException {
    return new Call(message.kind(), JSON.readTree(message.text()), message.body(), wire);
  }

  static List<String> texts(JsonNode list) {
    List<String> texts = new ArrayList<>();
    list.forEach(item -> texts.add(item.asText()));
    return texts;
  }

  List<String> texts(String key) {
    return texts(head.path(key));
  }

  FrontEnd frontEnd() {
    return kind.equals("read")
        ? FrontEnd.PYTHON
        : kind.equals("optimize") ? FrontEnd.PYSPARK : FrontEnd.ARRAYS;
  }

  Request request() {
    Request none = Request.of(frontEnd());
    return head.path("options").isEmpty()
        ? none
        : none.with(JSON.convertValue(head.path("options"), OPTIONS));
  }

  void send(String reply, Map<String, ?> text) throws IOException {
    send(reply, text, Wire.numbers(0));
  }

  void send(String reply, Map<String, ?> text, ByteBuffer numbers) throws IOException {
    wire.send(new Wire.Message(reply, JSON.writeValueAsString(text), numbers));
  }
}
