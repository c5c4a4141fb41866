# Build from the top of the repository: docker build -f docker/Dockerfile -t oikos .
ARG BUILD_IMAGE=maven:3.9.9-eclipse-temurin-17
# A JDK, so that .java plug-ins compile. Not Alpine, because ND4J needs glibc.
ARG RUN_IMAGE=eclipse-temurin:17.0.15_6-jdk-jammy

FROM ${BUILD_IMAGE} AS build
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package \
    && mkdir /unpacked && cd /unpacked && jar xf /source/target/oikos-*.zip && mv oikos-* /opt/oikos \
    && chmod +x /opt/oikos/oikos /opt/oikos/cluster-conf/make-keys \
    && cp /source/docker/start /opt/oikos/start

FROM ${RUN_IMAGE}
RUN useradd --uid 10001 --create-home oikos && install -d -o oikos /data
COPY --from=build /opt/oikos /opt/oikos
ENV PATH=/opt/oikos:$PATH
USER 10001
WORKDIR /data
ENTRYPOINT ["oikos"]
CMD ["--help"]
