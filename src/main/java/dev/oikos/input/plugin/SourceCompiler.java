package dev.oikos.input.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.oikos.behaviour.Behaviour;
import dev.oikos.error.BadInputException;
import dev.oikos.model.Kind;
import dev.oikos.util.io.Resources;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles one source file in memory and loads its classes. */
final class SourceCompiler extends ClassLoader {
  private final Map<String, ByteArrayOutputStream> compiled = new TreeMap<>();

  private SourceCompiler() {
    super(Behaviour.class.getClassLoader());
  }

  static List<Class<?>> compile(Path file, String source)
      throws IOException, ClassNotFoundException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    if (compiler == null) {
      throw new BadInputException(
          "Compiling " + file + " needs a JDK, and this Java has no compiler. Pass a jar instead.");
    }
    SourceCompiler loader = new SourceCompiler();
    StringWriter messages = new StringWriter();
    List<String> options =
        List.of("-proc:none", "-g", "-nowarn", "-classpath", Resources.location().toString());
    try (JavaFileManager files =
        loader.collecting(compiler.getStandardFileManager(null, Locale.ROOT, UTF_8))) {
      List<JavaFileObject> units = List.of(unit(file, source));
      if (!compiler.getTask(messages, files, null, options, null, units).call()) {
        throw new BadInputException(
            "The plug-in " + file + " does not compile:\n" + messages.toString().strip());
      }
    }
    List<Class<?>> classes = new ArrayList<>();
    for (String name : loader.compiled.keySet()) {
      classes.add(loader.loadClass(name));
    }
    return classes;
  }

  /** The class files that the source gave. */
  List<byte[]> classFiles() {
    return compiled.values().stream().map(ByteArrayOutputStream::toByteArray).toList();
  }

  private static JavaFileObject unit(Path file, String source) {
    return new SimpleJavaFileObject(file.toUri(), JavaFileObject.Kind.SOURCE) {
      @Override
      public CharSequence getCharContent(boolean ignoreEncodingErrors) {
        return source;
      }

      @Override
      public boolean isNameCompatible(String simpleName, Kind kind) {
        return !simpleName.equals("module-info") && !simpleName.equals("package-info");
      }
    };
  }

  private JavaFileManager collecting(JavaFileManager standard) {
    return new ForwardingJavaFileManager<>(standard) {
      @Override
      public JavaFileObject getJavaFileForOutput(
          Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
        return new SimpleJavaFileObject(URI.create("memory:///" + compiled.size()), kind) {
          @Override
          public OutputStream openOutputStream() {
            return compiled.computeIfAbsent(name, unused -> new ByteArrayOutputStream());
          }
        };
      }
    };
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    ByteArrayOutputStream bytes = compiled.get(name);
    if (bytes == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, bytes.toByteArray(), 0, bytes.size());
  }
}
